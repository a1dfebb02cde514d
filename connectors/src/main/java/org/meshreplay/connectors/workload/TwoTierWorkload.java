package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.request.RequestClass;

/**
 * Workloads 1 and 2 from section 5 of Lancellotti et al., which follow Web Polygraph. Every fifth request brings a
 * new object; the others revisit the working set, either the public one or the client's own.
 *
 * @param hotEvery one object in so many is hot
 * @param activeShare the working set, as a share of all the objects of a run
 * @param runLength after how many requests the same ones start again
 */
record TwoTierWorkload(
        Shape shape, boolean hasPrivateHalf, int hotEvery, double hotRequests, double activeShare, long runLength)
        implements ShapedWorkload {
    static final Option<Integer> RUNS = new Option<>(
            "runs", Values.count(1, 1_000), "1", "Into how many runs of the same requests the trace is divided.");

    private static final int BLOCK = 5;
    private static final double CACHEABLE = 0.8;
    private static final int CLIENTS_PER_PROXY = 50;

    /** Images, HTML, others and downloads: the share of the objects up to each kind, and its mean size. */
    private static final double[] KIND_ENDS = {0.65, 0.80, 0.995, 1};

    private static final double[] KIND_SIZES = {4_500, 8_500, 25_000, 300_000};

    /** The servers of PolyMix-2, on which the paper's workloads are based, think for a normally distributed time. */
    private static final double THINK_MEAN = 2.5 * Units.SECOND;

    private static final double THINK_DEVIATION = Units.SECOND;

    static Workload first(Options options) {
        return read(options, true, 100, 0.10, 0.3);
    }

    static Workload second(Options options) {
        return read(options, false, 20, 0.15, 1);
    }

    /** The paper adds clients in proportion to the proxies. */
    private static Workload read(
            Options options, boolean hasPrivateHalf, int hotEvery, double hotRequests, double activeShare) {
        int proxies = Shape.proxies(options, 8);
        Shape shape = Shape.read(options, Long.toString(100_000L * proxies), 8, 25.0 * proxies);
        long runLength = (shape.requests() - 1) / options.get(RUNS) + 1;
        return new TwoTierWorkload(shape, hasPrivateHalf, hotEvery, hotRequests, activeShare, runLength);
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Population population = new Population(shape, CLIENTS_PER_PROXY);
        Catalog catalog = new Catalog(shape.seed(), runLength / BLOCK);
        Sizes sizes = new Sizes(TwoTierWorkload::sizeAt);
        int clients = CLIENTS_PER_PROXY * shape.proxies();
        int spaces = hasPrivateHalf ? 2 : 1;
        long window = (long) (activeShare * runLength / BLOCK / spaces);
        return (index, into) -> {
            long inRun = index % runLength;
            int space = (int) (inRun / BLOCK % spaces);
            long newest = inRun / BLOCK / spaces;
            boolean isNew = inRun % BLOCK == 0;
            int client = draws.of(inRun).below(clients);
            long number;
            if (space == 0) {
                number = isNew ? newest : revisit(newest, window, draws);
            } else {
                // Private object n belongs to client n modulo the clients.
                client = (int) (isNew ? newest % clients : client % (newest + 1));
                number = isNew
                        ? newest
                        : client + clients * revisit((newest - client) / clients, window / clients, draws);
            }
            population.begin(index, client % shape.proxies(), client / shape.proxies(), into);
            if (!catalog.fill(number * spaces + space, sizes, into).chance(CACHEABLE)) {
                into.declaredClass = RequestClass.CACHE_CONTROL;
            }
            into.elapsedMicros = thinkMicros(draws);
        };
    }

    /** By the Box-Muller transform, and cut off at zero. */
    private static long thinkMicros(Draws draws) {
        double normal =
                StrictMath.sqrt(-2 * StrictMath.log1p(-draws.unit())) * StrictMath.cos(2 * Math.PI * draws.unit());
        return Math.max(0, Math.round(THINK_MEAN + THINK_DEVIATION * normal));
    }

    private long revisit(long newest, long window, Draws draws) {
        long number = newest - draws.below(Math.max(1, Math.min(newest + 1, window)));
        return draws.chance(hotRequests * BLOCK / (BLOCK - 1)) ? number - number % hotEvery : number;
    }

    /** Within each kind of content, sizes are exponential. */
    private static double sizeAt(double share) {
        int kind = 0;
        while (share >= KIND_ENDS[kind]) {
            kind++;
        }
        double start = kind == 0 ? 0 : KIND_ENDS[kind - 1];
        return -KIND_SIZES[kind] * StrictMath.log1p(-(share - start) / (KIND_ENDS[kind] - start));
    }
}
