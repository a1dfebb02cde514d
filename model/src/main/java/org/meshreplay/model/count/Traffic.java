package org.meshreplay.model.count;

import org.meshreplay.model.Internal;

/** What is counted from each of a scenario's {@link Parties} to each. The order of the constants is part of the state format. */
@Internal
public enum Traffic {
    QUERIES(Counter.QUERIES),
    REPLIES(Counter.REPLIES),
    UPDATES(Counter.UPDATES),
    UPDATE_BYTES(Counter.UPDATE_BYTES),
    FORWARDS(Counter.FORWARDS);

    public static final int COUNT = values().length;

    /** The receiver of a multicast. */
    public static final int WHOLE_GROUP = Integer.MAX_VALUE - 1;

    /** Both ends of the messages that a release without these counts had counted. */
    public static final int UNKNOWN = Integer.MAX_VALUE;

    private final Counter sum;

    Traffic(Counter sum) {
        this.sum = sum;
    }

    /** The counter that all pairs add up to. */
    public Counter sum() {
        return sum;
    }
}
