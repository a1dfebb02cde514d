package org.meshreplay.connectors.workload;

import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;

/** Traffic at a CDN's edges: objects have lifetimes and change, new ones draw bursts, and large ones are read in ranges. */
record CdnWorkload(Shape shape, long objects, double skew, long meanSize) implements ShapedWorkload {
    private static final long[] LIFETIME_SECONDS = {5, 30, 300, 3_600};

    /** An object that changes does so once in this many lifetimes. */
    private static final int LIFETIMES_PER_CHANGE = 3;

    private static final double CHANGING = 0.3;
    private static final double LARGE = 0.02;
    private static final int LARGE_FACTOR = 100;
    private static final int RANGES_PER_OBJECT = 8;
    private static final double CONDITIONAL = 0.08;
    private static final double IN_BURSTS = 0.15;

    /** Each burst takes its share of so many requests, for an object that nobody has asked for before. */
    private static final int BURST_REQUESTS = 200;

    private static final long LEAST_FETCH_MICROS = 20 * Units.MILLISECOND;
    private static final double MOST_FETCH_FACTOR = 20;

    static Workload read(Options options) {
        Shape shape = Shape.read(options, null, 16, 1_000);
        return new CdnWorkload(
                shape, shape.objects(options, 0.1), options.get(Shape.SKEW), options.get(Shape.MEAN_SIZE));
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Population population = new Population(shape);
        Zipf popularity = new Zipf(objects, skew);
        Catalog catalog = new Catalog(shape.seed(), objects);
        Sizes sizes = Sizes.withMean((double) meanSize);
        return (index, into) -> {
            draws.of(index);
            population.begin(index, draws.below(shape.proxies()), draws.below(population.clientsPerProxy()), into);
            long object = draws.chance(IN_BURSTS) ? objects + index / BURST_REQUESTS : popularity.pick(draws);
            Draws own = catalog.fill(object, sizes, into);
            describe(own, into);
            if (own.chance(LARGE)) {
                askForRange(draws, into);
            } else if (draws.chance(CONDITIONAL)) {
                into.status = 304;
                into.length = into.size;
                into.size = 0;
            }
        };
    }

    private static void describe(Draws own, LogRecord into) {
        into.status = 200;
        into.ttlMicros = LIFETIME_SECONDS[own.below(LIFETIME_SECONDS.length)] * Units.SECOND;
        long period = LIFETIMES_PER_CHANGE * into.ttlMicros;
        long phase = own.below(period);
        into.version.appendNumber(own.chance(CHANGING) ? (into.time + phase) / period : 1);
        double slowness = own.unit();
        into.upstreamMicros = (long) (LEAST_FETCH_MICROS * (1 + (MOST_FETCH_FACTOR - 1) * slowness * slowness));
    }

    /** Earlier parts are read more often, as viewers leave a video before its end. */
    private static void askForRange(Draws draws, LogRecord into) {
        into.status = 206;
        into.length = Math.min(LogRecord.LARGEST_SIZE, into.size * LARGE_FACTOR);
        into.size = into.length / RANGES_PER_OBJECT;
        into.rangeFirst = into.size * Math.min(draws.below(RANGES_PER_OBJECT), draws.below(RANGES_PER_OBJECT));
        into.rangeLast = into.rangeFirst + into.size - 1;
    }
}
