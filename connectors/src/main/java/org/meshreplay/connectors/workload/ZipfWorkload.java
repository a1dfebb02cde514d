package org.meshreplay.connectors.workload;

import org.meshreplay.model.option.Options;

/** Independent requests under one Zipf law, spread evenly over the proxies. */
record ZipfWorkload(Shape shape, long objects, double skew, long meanSize) implements ShapedWorkload {
    static Workload read(Options options) {
        Shape shape = Shape.read(options, null, 16, 1_000);
        return new ZipfWorkload(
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
            catalog.fill(popularity.pick(draws), sizes, into);
        };
    }
}
