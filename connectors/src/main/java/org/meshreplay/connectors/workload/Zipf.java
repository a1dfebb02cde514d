package org.meshreplay.connectors.workload;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Picks rank r, from 0, with a weight of (r + 1) to the power of minus the skew. Ranks that differ by less than 1/128
 * share a step of equal weights, so a trillion objects need only some 3,000 steps and a pick needs no logarithm.
 */
final class Zipf {
    private static final int STEP_FRACTION = 128;
    private static final int MOST_OBJECTS_PER_PICK = 100;

    private final long[] firstRanks;
    private final double[] shares;
    private final Weighted steps;

    Zipf(long objects, double skew) {
        firstRanks = LongStream.concat(
                        LongStream.iterate(0, rank -> rank < objects, rank -> rank + Math.max(1, rank / STEP_FRACTION)),
                        LongStream.of(objects))
                .toArray();
        double[] weights = IntStream.range(0, firstRanks.length - 1)
                .mapToDouble(step -> width(step) * StrictMath.pow(firstRanks[step] + (width(step) + 1) / 2.0, -skew))
                .toArray();
        double total = Arrays.stream(weights).reduce(0, Double::sum);
        shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        steps = new Weighted(weights);
    }

    /** The number of objects among which so many picks are expected to find so many distinct ones. */
    static long objectsFor(double picks, double distinct, double skew) {
        long low = 1;
        long high = Math.max(2, (long) (MOST_OBJECTS_PER_PICK * picks));
        while (high - low > low / 10_000 + 1) {
            long middle = (low + high) / 2;
            if (new Zipf(middle, skew).distinctBelow(middle, picks) < distinct) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return high;
    }

    /** How many distinct objects below a rank so many picks are expected to find. The rank starts a step. */
    double distinctBelow(long rank, double picks) {
        return stepsBelow(rank)
                .mapToDouble(step -> -width(step) * StrictMath.expm1(-picks * shares[step] / width(step)))
                .reduce(0, Double::sum);
    }

    /** The share of the picks that fall below a rank. The rank starts a step. */
    double shareBelow(long rank) {
        return stepsBelow(rank).mapToDouble(step -> shares[step]).reduce(0, Double::sum);
    }

    /** The first rank that is picked with less than this chance. */
    long rankWithChance(double chance) {
        return firstRanks[
                (int) IntStream.range(0, shares.length)
                        .filter(step -> shares[step] / width(step) >= chance)
                        .count()];
    }

    private IntStream stepsBelow(long rank) {
        return IntStream.range(0, shares.length).takeWhile(step -> firstRanks[step] < rank);
    }

    long pick(Draws draws) {
        int step = steps.pick(draws);
        return firstRanks[step] + draws.below(width(step));
    }

    private long width(int step) {
        return firstRanks[step + 1] - firstRanks[step];
    }
}
