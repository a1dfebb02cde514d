package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Options;

/**
 * Shaped like the DEC trace in Table I of the Summary Cache paper. The number of objects and the two mean sizes are
 * solved from that table, so that the best possible hit ratios hold at any length.
 *
 * @param popular how many objects, from the most popular on, have the smaller mean size
 */
record DecWorkload(Shape shape, long objects, long popular, double popularSize, double otherSize)
        implements ShapedWorkload {
    private static final long REQUESTS = 3_543_968;
    private static final double FOOTPRINT = 28.8e9;
    private static final double HIT_RATIO = 0.49;
    private static final double BYTE_HIT_RATIO = 0.36;
    private static final int CLIENTS = 10_089;
    private static final double REVISIT_CHANCE = 0.2;
    private static final double SKEW = 0.8;

    static Workload read(Options options) {
        Shape shape = Shape.read(options, Long.toString(REQUESTS), 16, REQUESTS / (7 * Shape.DAY));
        double choices = Revisits.choicesAmong(shape.requests(), shape.proxies(), REVISIT_CHANCE);
        long objects = options.get(Shape.OBJECTS.withFallback(Long.toString(
                Math.min(Shape.MOST, Zipf.objectsFor(choices, (1 - HIT_RATIO) * shape.requests(), SKEW)))));
        Zipf zipf = new Zipf(objects, SKEW);
        long popular = zipf.rankWithChance(1 / choices);
        double popularDistinct = zipf.distinctBelow(popular, choices);
        double otherDistinct = zipf.distinctBelow(objects, choices) - popularDistinct;
        double popularHits = zipf.shareBelow(popular) * shape.requests() - popularDistinct;
        double otherHits = shape.requests() - popularHits - popularDistinct - otherDistinct;

        // Two equations in the two mean sizes: one for the footprint, and one for the bytes that are hits.
        double meanSize = FOOTPRINT / ((1 - HIT_RATIO) * REQUESTS);
        double footprint = meanSize * (popularDistinct + otherDistinct);
        double hitBytes = footprint * BYTE_HIT_RATIO / (1 - BYTE_HIT_RATIO);
        double determinant = popularDistinct * otherHits - otherDistinct * popularHits;
        double popularSize = (footprint * otherHits - otherDistinct * hitBytes) / determinant;
        double otherSize = (popularDistinct * hitBytes - footprint * popularHits) / determinant;
        boolean solved = popularSize >= 1 && otherSize >= popularSize && Double.isFinite(otherSize);
        return new DecWorkload(shape, objects, popular, solved ? popularSize : meanSize, solved ? otherSize : meanSize);
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Population population = new Population(shape);
        Revisits revisits = new Revisits(shape.seed(), shape.proxies(), REVISIT_CHANCE);
        Zipf popularity = new Zipf(objects, SKEW);
        Catalog catalog = new Catalog(shape.seed(), objects);
        Sizes popularSizes = Sizes.withMean(popularSize);
        Sizes otherSizes = Sizes.withMean(otherSize);
        return (index, into) -> {
            int proxy = revisits.streamOf(index);
            long rank = popularity.pick(draws.of(revisits.originOf(index)));
            population.begin(index, proxy, into);
            // As in the paper, a client's number modulo the number of proxies is its proxy.
            int clientsHere = Math.max(1, (CLIENTS - proxy + shape.proxies() - 1) / shape.proxies());
            into.client.appendNumber(proxy + (long) shape.proxies() * draws.below(clientsHere));
            catalog.fill(rank, rank < popular ? popularSizes : otherSizes, into);
        };
    }
}
