package org.meshreplay.model.network;

import java.io.Serializable;

/** Times for each pair of proxies, where near and far are too coarse. */
public interface Links extends Serializable {
    long roundTripMicros(int from, int to);

    /** The link's time for each KiB, if the model has one; else {@code otherwise}. */
    default long microsPerKib(int from, int to, long otherwise) {
        return otherwise;
    }
}
