package org.meshreplay.state.batch;

import java.io.Serializable;

/**
 * What is known of a trace's inputs before any is read.
 *
 * @param firstBounds for each input, a time that none of its requests is before
 * @param tiesByInput whether {@link Column#INPUT} holds the input's own number, so that ties need not wait for later ones
 * @param disorderMicros on a topic, how far a request may lag its partition; -1 for inputs that state their bounds
 * @param idleMillis on a topic, after how long a partition is silent
 */
public record Inputs(long[] firstBounds, boolean tiesByInput, long disorderMicros, long idleMillis)
        implements Serializable {
    public static Inputs surveyed(long[] firstBounds, boolean tiesByInput) {
        return new Inputs(firstBounds, tiesByInput, -1, 0);
    }

    public static Inputs partitions(int count, long disorderMicros, long idleMillis) {
        return new Inputs(new long[count], false, disorderMicros, idleMillis);
    }

    public boolean arePartitions() {
        return disorderMicros >= 0;
    }
}
