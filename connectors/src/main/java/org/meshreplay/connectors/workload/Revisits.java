package org.meshreplay.connectors.workload;

/**
 * Temporal locality for streams that take turns. With some chance a request repeats the one t places before it in its
 * stream, where t has a probability of about 1/t. Following such repeats back leads to a request that made a choice.
 */
final class Revisits {
    private static final int PURPOSE = 2;

    private final Draws draws;
    private final int streams;
    private final double chance;

    Revisits(long seed, int streams, double chance) {
        this.draws = new Draws(seed, PURPOSE);
        this.streams = streams;
        this.chance = chance;
    }

    /** How many of so many requests make a choice of their own, on average. */
    static double choicesAmong(long requests, int streams, double chance) {
        return requests - chance * Math.max(0, requests - streams);
    }

    /** Each round serves every stream once, and starts at a stream of its own, so no stream keeps one place. */
    int streamOf(long index) {
        return (int) ((index + draws.of(~(index / streams)).below(streams)) % streams);
    }

    /** A number that is the same for a request and for all that repeat it. It is below the requests plus the streams. */
    long originOf(long index) {
        int stream = streamOf(index);
        long round = index / streams;
        while (round > 0 && draws.of(round * streams + stream).chance(chance)) {
            round -= distance(round);
        }
        return round * streams + stream;
    }

    /** Every doubling of the distance is equally likely. */
    private long distance(long most) {
        int doublings = Long.SIZE - Long.numberOfLeadingZeros(most);
        while (true) {
            long least = 1L << draws.below(doublings);
            long distance = least + draws.below(least);
            if (distance <= most) {
                return distance;
            }
        }
    }
}
