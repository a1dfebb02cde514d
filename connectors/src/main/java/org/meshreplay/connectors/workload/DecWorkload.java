package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Options;

/**
 * Shaped like the DEC trace in Table I of the Summary Cache paper. The number of objects and the two mean sizes
 * are solved from that table, so that the best possible hit ratios hold at any length.
 *
 * <p>The table makes the mean object 16 KB, yet those that a cache stores average 8 KB (Section V-D). So half of the
 * bytes are in objects above the 250 KB that Section II allows a cache to store.
 *
 * @param popular how many objects, from the most popular on, have the smaller mean size
 * @param otherStoredSize the mean of those other objects that a cache stores
 */
record DecWorkload(
        Shape shape, long objects, long popular, double popularSize, double otherSize, double otherStoredSize)
        implements ShapedWorkload {
    private static final long REQUESTS = 3_543_968;
    private static final double FOOTPRINT = 28.8e9;
    private static final double HIT_RATIO = 0.49;
    private static final double BYTE_HIT_RATIO = 0.36;
    private static final int CLIENTS = 10_089;
    private static final double STORED_MEAN = 8_192;
    private static final double LARGEST_STORED = 250_000;

    // The paper leaves these open.
    private static final double REVISIT_CHANCE = 0.2;
    private static final double SKEW = 0.8;
    private static final double LARGE_MEAN = 2 * LARGEST_STORED;
    private static final double CHANGING = 0.1;
    /** Daily, in the paper's week. */
    private static final int CHANGES = 7;

    private static final int LARGENESS = 3;

    static Workload read(Options options) {
        Shape shape = Shape.read(options, Long.toString(REQUESTS), 16, REQUESTS / (7 * Shape.DAY));
        double choices = Revisits.choicesAmong(shape.requests(), shape.proxies(), REVISIT_CHANCE);
        long objects = options.get(
                Shape.OBJECTS.withFallback(Long.toString(objectsFor(choices, (1 - HIT_RATIO) * shape.requests()))));
        Zipf zipf = new Zipf(objects, SKEW);
        long popular = zipf.rankWithChance(1 / choices);
        double popularDistinct = zipf.distinctBelow(popular, choices);
        double otherDistinct = zipf.distinctBelow(objects, choices) - popularDistinct;
        double popularMisses = missesBelow(popular, zipf, choices);
        double otherMisses = missesBelow(objects, zipf, choices) - popularMisses;
        double popularHits = zipf.shareBelow(popular) * shape.requests() - popularMisses;
        double otherHits = shape.requests() - popularHits - popularMisses - otherMisses;

        // Two equations in the two mean sizes: one for the footprint, and one for the share of bytes that are hits.
        double footprint = FOOTPRINT / ((1 - HIT_RATIO) * REQUESTS) * (popularMisses + otherMisses);
        double popularExcess = (1 - BYTE_HIT_RATIO) * popularHits - BYTE_HIT_RATIO * popularMisses;
        double otherExcess = (1 - BYTE_HIT_RATIO) * otherHits - BYTE_HIT_RATIO * otherMisses;
        double determinant = popularDistinct * otherExcess - otherDistinct * popularExcess;
        double popularSize = footprint * otherExcess / determinant;
        double otherSize = -footprint * popularExcess / determinant;
        if (!(popularSize >= 1 && otherSize >= popularSize && Double.isFinite(otherSize))) {
            double meanSize = footprint / (popularDistinct + otherDistinct);
            return new DecWorkload(shape, objects, popular, meanSize, meanSize, STORED_MEAN);
        }
        // The others make up for what the popular objects lack of the paper's mean.
        double lack = Math.max(0, STORED_MEAN - popularSize) * popularDistinct;
        return new DecWorkload(shape, objects, popular, popularSize, otherSize, STORED_MEAN + lack / otherDistinct);
    }

    /** Changes add misses, and how many hardly depends on the number of objects, so a few rounds settle both. */
    private static long objectsFor(double choices, double misses) {
        long objects = Zipf.objectsFor(choices, misses, SKEW);
        for (int round = 0; round < 2; round++) {
            Zipf zipf = new Zipf(objects, SKEW);
            double changed = missesBelow(objects, zipf, choices) - zipf.distinctBelow(objects, choices);
            objects = Zipf.objectsFor(choices, misses - changed, SKEW);
        }
        return Math.min(Shape.MOST, objects);
    }

    /** Those of a cache with no limit: the first request for each version. */
    private static double missesBelow(long rank, Zipf zipf, double choices) {
        return (1 - CHANGING) * zipf.distinctBelow(rank, choices)
                + CHANGING * CHANGES * zipf.distinctBelow(rank, choices / CHANGES);
    }

    /**
     * Sizes with a given mean, of which those that a cache stores have a mean of their own. Both parts follow Pareto
     * laws: one from 0 with the exponent 4, which hardly reaches the limit, and one from the limit with 2.
     */
    private record Mixture(Sizes stored, Sizes large, double largeShare) {
        static Mixture withMeans(double mean, double mostStored) {
            double storedMean = Math.min(mean, mostStored);
            return new Mixture(
                    new Sizes(share -> 3 * storedMean * (StrictMath.pow(1 - share, -0.25) - 1)),
                    new Sizes(share -> LARGEST_STORED / StrictMath.sqrt(1 - share)),
                    (mean - storedMean) / (LARGE_MEAN - storedMean));
        }

        Sizes pick(Draws draws) {
            return draws.chance(largeShare) ? large : stored;
        }
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Draws largeness = new Draws(shape.seed(), LARGENESS);
        Population population = new Population(shape);
        Revisits revisits = new Revisits(shape.seed(), shape.proxies(), REVISIT_CHANCE);
        Zipf popularity = new Zipf(objects, SKEW);
        Catalog catalog = new Catalog(shape.seed(), objects);
        Mixture popularSizes = Mixture.withMeans(popularSize, STORED_MEAN);
        Mixture otherSizes = Mixture.withMeans(otherSize, otherStoredSize);
        long period = Math.max(1, shape.requests() / CHANGES);
        return (index, into) -> {
            int proxy = revisits.streamOf(index);
            long rank = popularity.pick(draws.of(revisits.originOf(index)));
            population.begin(index, proxy, into);
            // As in the paper, a client's number modulo the number of proxies is its proxy.
            int clientsHere = Math.max(1, (CLIENTS - proxy + shape.proxies() - 1) / shape.proxies());
            into.client.appendNumber(proxy + (long) shape.proxies() * draws.below(clientsHere));
            Sizes sizes = (rank < popular ? popularSizes : otherSizes).pick(largeness.of(rank));
            Draws own = catalog.fill(rank, sizes, into);
            into.version.appendNumber(own.chance(CHANGING) ? (index + own.below(period)) / period : 0);
        };
    }
}
