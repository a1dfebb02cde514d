package org.meshreplay.state.batch;

import java.io.IOException;
import java.io.Serializable;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Writes and reads one type of record. Checkpoints are aligned, so no record in flight outlives its job. */
public interface Codec<T> extends Serializable {
    void write(T value, DataOutputView out) throws IOException;

    T read(DataInputView in) throws IOException;

    /** Reads a record from saved state. A codec whose layout has changed overrides this to read the older ones. */
    default T readSaved(DataInputView in, int version) throws IOException {
        return read(in);
    }
}
