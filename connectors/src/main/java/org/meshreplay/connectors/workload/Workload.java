package org.meshreplay.connectors.workload;

import java.io.Serializable;
import java.util.List;

/** A synthetic trace. */
public interface Workload extends Serializable {
    long requests();

    /** Every name that a request can have as its proxy, in sorted order. */
    List<String> proxyNames();

    /** A new generator, for one thread. */
    Generator generator();
}
