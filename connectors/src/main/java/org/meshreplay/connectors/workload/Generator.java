package org.meshreplay.connectors.workload;

import org.meshreplay.connectors.record.LogRecord;

/** Computes a workload's requests, in any order. */
public interface Generator {
    /** Overwrites the record with a function of the seed and the index alone. Times never fall as the index rises. */
    void fill(long index, LogRecord into);
}
