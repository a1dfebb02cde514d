package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;

/**
 * The Wisconsin proxy benchmark as section IV of the Summary Cache paper runs it: 30 clients a proxy that share no
 * object, Pareto sizes, and a chosen hit ratio.
 */
record WisconsinWorkload(Shape shape, double hitRatio) implements ShapedWorkload {
    static final Option<Share> HIT_RATIO = new Option<>(
            "hit-ratio", Values.SHARE, "45%", "For wisconsin: the chance that a client repeats one of its requests.");

    private static final int CLIENTS_PER_PROXY = 30;
    private static final double PARETO_SHAPE = 1.1;
    private static final double SMALLEST_SIZE = 3_000;
    private static final long ORIGIN_DELAY = Units.SECOND;

    static Workload read(Options options) {
        int clients = CLIENTS_PER_PROXY * Shape.proxies(options, 4);
        return new WisconsinWorkload(
                Shape.read(options, Long.toString(200L * clients), 4, clients),
                options.get(HIT_RATIO).fraction());
    }

    @Override
    public Generator generator() {
        Population population = new Population(shape, CLIENTS_PER_PROXY);
        Revisits revisits = new Revisits(shape.seed(), CLIENTS_PER_PROXY * shape.proxies(), hitRatio);
        Catalog catalog = new Catalog(shape.seed(), 10L * CLIENTS_PER_PROXY);
        Sizes sizes = new Sizes(share -> SMALLEST_SIZE * StrictMath.pow(1 - share, -1 / PARETO_SHAPE));
        return (index, into) -> {
            int client = revisits.streamOf(index);
            population.begin(index, client % shape.proxies(), client / shape.proxies(), into);
            catalog.fill(revisits.originOf(index), sizes, into);
            into.elapsedMicros = ORIGIN_DELAY;
        };
    }
}
