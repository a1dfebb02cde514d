package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Values;

/**
 * Proxies in communities whose interests drift. Once per period each proxy picks its community anew, and a quarter of
 * each community's objects give way to new ones. Each does so at its own moment, so the change is gradual.
 */
record CommunitiesWorkload(
        Shape shape, long objects, double skew, long meanSize, int communities, double affinity, long driftMicros)
        implements ShapedWorkload {
    static final Option<Integer> COMMUNITIES =
            new Option<>("communities", Values.count(1, 1_000), "4", "For communities: how many there are.");
    static final Option<Share> AFFINITY = new Option<>(
            "affinity", Values.SHARE, "70%", "For communities: the share of requests for the community's own objects.");
    static final Option<Long> DRIFT = new Option<>(
            "drift",
            Values.POSITIVE_TIME,
            null,
            "For communities: how long a proxy stays in one; by default a quarter of the trace.");

    private static final int MEMBERSHIP = 2;
    private static final int PHASE = 3;
    private static final int PERIODS_OF_A_LIFE = 4;

    /** Objects come back after so many lives, which keeps their numbers within 63 bits. */
    private static final int GENERATIONS = 4_096;

    static Workload read(Options options) {
        Shape shape = Shape.read(options, null, 16, 100);
        long quarter = Math.max(1, Math.min(1L << 30, Math.round(shape.requests() / shape.rate() / 4)));
        return new CommunitiesWorkload(
                shape,
                shape.objects(options, 0.1),
                options.get(Shape.SKEW),
                options.get(Shape.MEAN_SIZE),
                options.get(COMMUNITIES),
                options.get(AFFINITY).fraction(),
                options.get(DRIFT.withFallback(quarter + "s")));
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Draws memberships = new Draws(shape.seed(), MEMBERSHIP);
        Draws phases = new Draws(shape.seed(), PHASE);
        Population population = new Population(shape);
        int spaces = communities + 1;
        long perSpace = Math.max(1, objects / spaces);
        Zipf popularity = new Zipf(perSpace, skew);
        Catalog catalog = new Catalog(shape.seed(), objects);
        Sizes sizes = Sizes.withMean((double) meanSize);
        long life = PERIODS_OF_A_LIFE * driftMicros;
        return (index, into) -> {
            int proxy = draws.of(index).below(shape.proxies());
            population.begin(index, proxy, draws.below(population.clientsPerProxy()), into);
            long age = into.time - shape.timeOf(0);
            long object = popularity.pick(draws) * spaces;
            if (draws.chance(affinity)) {
                long period = (age + phases.of(~proxy).below(driftMicros)) / driftMicros;
                object += 1
                        + (period == 0
                                ? proxy % communities
                                : memberships
                                        .of(period * shape.proxies() + proxy)
                                        .below(communities));
                object += (age + phases.of(object).below(life)) / life % GENERATIONS * perSpace * spaces;
            }
            catalog.fill(object, sizes, into);
        };
    }
}
