package org.meshreplay.model.lookup;

/** Takes every message of one scenario. */
public interface MessageLog {
    /** The receiver of a multicast. */
    int GROUP = -1;

    /** The order of the constants is part of the batch format. */
    enum Kind {
        QUERY,
        REPLY,
        UPDATE
    }

    void add(long time, Kind kind, int from, int to, long bytes);
}
