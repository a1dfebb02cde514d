package org.meshreplay.connectors.workload;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.RequestClass;

/**
 * A week of the campus in Shi and Mao's paper, where nine requests in ten are uncacheable by URL and many of those
 * repeat by content. A client's address is 10.building.(16 × organisation + subnet).host.
 *
 * @param parts the classes that it has
 * @param objects the size of each part's catalogue
 */
record CampusWorkload(Shape shape, List<Part> parts, List<Long> objects) implements ShapedWorkload {
    /** A class with its share of the requests. */
    record Part(RequestClass requestClass, double share) implements Serializable {}

    private static final int HOSTS = 10_481;
    private static final int SUBNETS = 110;
    private static final int ORGANISATIONS = 77;
    private static final int BUILDINGS = 60;
    private static final long REQUESTS = 10_000_000;
    private static final double STATIC = 0.102;
    private static final double SKEW = 0.8;
    private static final double REVISIT_CHANCE = 0.3;
    private static final int SERVER = 3;

    /** 59.1% of all requests are repeats among the 89.8% that are uncacheable. */
    private static final double REPEATS = 0.591 / 0.898;

    /** The paper gives the first two shares. */
    private static final List<Part> CLASSES = List.of(
            new Part(RequestClass.CACHEABLE, STATIC),
            new Part(RequestClass.ZERO_TTL, 0.496),
            new Part(RequestClass.DYNAMIC, 0.25),
            new Part(RequestClass.ABNORMAL_STATUS, 0.07),
            new Part(RequestClass.CACHE_CONTROL, 0.03),
            new Part(RequestClass.NON_GET, 0.03),
            new Part(RequestClass.PRAGMA, 0.012),
            new Part(RequestClass.PERSONALISED, 0.01));

    static Workload read(Options options) {
        return read(options, CLASSES, REQUESTS);
    }

    /** Only the week's static requests, which are all that a cache with URL keys acts on. */
    static Workload readStatic(Options options) {
        return read(options, List.of(new Part(RequestClass.CACHEABLE, 1)), Math.round(STATIC * REQUESTS));
    }

    private static Workload read(Options options, List<Part> parts, long inAWeek) {
        Shape shape = Shape.read(options, Long.toString(inAWeek), BUILDINGS, inAWeek / (7 * Shape.DAY));
        double choices = Revisits.choicesAmong(shape.requests(), HOSTS, REVISIT_CHANCE);
        Optional<Long> given = options.find(Shape.OBJECTS);
        return new CampusWorkload(
                shape,
                parts,
                parts.stream()
                        .map(part -> given.map(all -> Math.max(1, Math.round(all * part.share)))
                                .orElseGet(() -> Zipf.objectsFor(
                                        part.share * choices, part.share * shape.requests() * (1 - REPEATS), SKEW)))
                        .toList());
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Draws servers = new Draws(shape.seed(), SERVER);
        Population population = new Population(shape);
        Revisits revisits = new Revisits(shape.seed(), HOSTS, REVISIT_CHANCE);
        Weighted classes = new Weighted(parts.stream().mapToDouble(Part::share).toArray());
        List<Zipf> popularities =
                objects.stream().map(count -> new Zipf(count, SKEW)).toList();
        Catalog catalog = new Catalog(
                shape.seed(), objects.stream().mapToLong(Long::longValue).sum());
        Sizes sizes = Sizes.withMean(8_000);
        return (index, into) -> {
            place(index, revisits.streamOf(index), population, into);
            int part = classes.pick(draws.of(revisits.originOf(index)));
            Draws ofObject = catalog.fill(popularities.get(part).pick(draws) * parts.size() + part, sizes, into);
            into.digest.append('d').appendNumber(into.id);
            describe(parts.get(part).requestClass, index, ofObject, into);
            // A server is 20 ms to 1.28 s away, and sends a megabyte a second.
            long least = (20 * Units.MILLISECOND) << servers.of(catalog.host()).below(6);
            into.elapsedMicros = least + servers.below(least) + into.size;
        };
    }

    private void place(long index, int host, Population population, LogRecord into) {
        int subnet = host % SUBNETS;
        int organisation = subnet % ORGANISATIONS;
        int building = organisation % BUILDINGS;
        population.begin(index, (shape.proxies() <= BUILDINGS ? building : host) % shape.proxies(), into);
        into.client.appendAscii("10.").appendNumber(building).append('.');
        into.client
                .appendNumber(organisation / BUILDINGS * 16L + subnet / ORGANISATIONS)
                .append('.')
                .appendNumber(host / SUBNETS + 1L);
    }

    private static void describe(RequestClass requestClass, long index, Draws ofObject, LogRecord into) {
        into.declaredClass = requestClass;
        switch (requestClass) {
            case CACHEABLE -> into.ttlMicros = (1 + ofObject.below(72)) * 3_600L * Units.SECOND;
            case ZERO_TTL -> into.ttlMicros = 0;
            case DYNAMIC -> into.url.appendAscii("?visit=").appendNumber(index);
            case NON_GET -> into.method.appendAscii("POST");
            case ABNORMAL_STATUS -> into.status = 404;
            default -> {} // The other classes show only in headers.
        }
    }
}
