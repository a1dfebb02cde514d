package org.meshreplay.connectors.workload;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Picks rank r, from 0, with a weight of (r + 1) to the power of minus the skew. Ranks that differ by less than 1/128
 * share a step of equal weights, so a trillion objects need only some 3,000 steps and a pick needs no logarithm.
 */
final class Zipf {
    private static final int STEP_FRACTION = 128;

    private final long[] firstRanks;
    private final Weighted steps;

    Zipf(long objects, double skew) {
        firstRanks = LongStream.concat(
                        LongStream.iterate(0, rank -> rank < objects, rank -> rank + Math.max(1, rank / STEP_FRACTION)),
                        LongStream.of(objects))
                .toArray();
        steps = new Weighted(IntStream.range(0, firstRanks.length - 1)
                .mapToDouble(step -> width(step) * StrictMath.pow(firstRanks[step] + (width(step) + 1) / 2.0, -skew))
                .toArray());
    }

    long pick(Draws draws) {
        int step = steps.pick(draws);
        return firstRanks[step] + draws.below(width(step));
    }

    private long width(int step) {
        return firstRanks[step + 1] - firstRanks[step];
    }
}
