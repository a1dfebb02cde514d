package org.meshreplay.connectors.workload;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;

/**
 * Nine unequal proxies with the requests, distinct pages and bytes of Table 1 in the paper on dynamic neighbours.
 * With more than nine, each one's requests are dealt among several; with fewer, some are merged.
 *
 * @param objects the size of each of the nine catalogues
 * @param parts how many proxies share each one's requests
 */
record NlanrWorkload(Shape shape, List<Long> objects, List<Integer> parts) implements ShapedWorkload {
    /** How the nine are split into more. */
    enum Split {
        EVEN,
        BY_SIZE
    }

    /** A column of the table: millions of requests, millions of distinct pages, and their gigabytes. */
    private record Site(double requests, double pages, double gigabytes) {
        double meanSize() {
            return gigabytes * 1_000 / pages;
        }
    }

    static final Option<Split> SPLIT = new Option<>(
            "split",
            ValueType.choice(Split.class),
            "even",
            "For nlanr with more than 9 proxies: whether the larger ones get more parts.");

    /** startap, bo2, bo1, pa, sv, sd, uc, pb and rtp. */
    private static final List<Site> SITES = List.of(
            new Site(0.46, 0.22, 1.63),
            new Site(0.35, 0.24, 2.16),
            new Site(0.42, 0.28, 3.03),
            new Site(0.76, 0.35, 3.06),
            new Site(2.35, 0.80, 6.93),
            new Site(1.29, 0.73, 6.97),
            new Site(0.79, 0.51, 7.76),
            new Site(3.09, 1.58, 20.38),
            new Site(6.29, 2.98, 33.53));

    private static final long REQUESTS = 15_800_000;
    private static final double SKEW = 0.8;
    private static final double SHARED_SIZE = 10_000;
    private static final int OWNERSHIP = 3;

    static Workload read(Options options) {
        Shape shape = Shape.read(options, Long.toString(REQUESTS), SITES.size(), REQUESTS / (4 * Shape.DAY));
        List<Long> objects =
                options.find(Shape.OBJECTS).map(NlanrWorkload::shareOut).orElseGet(() -> solve(shape.requests()));
        return new NlanrWorkload(shape, objects, parts(shape.proxies(), options.get(SPLIT)));
    }

    /** The catalogues with which a trace of this length has the table's distinct pages for each request. */
    private static List<Long> solve(long requests) {
        double scale = 1e6 * requests / REQUESTS;
        return SITES.stream()
                .map(site -> Zipf.objectsFor(site.requests * scale, site.pages * scale, SKEW))
                .toList();
    }

    /** In the proportions of the full trace, so that with its total a shorter trace is its beginning. */
    private static List<Long> shareOut(long objects) {
        List<Long> full = solve(REQUESTS);
        double scale =
                (double) objects / full.stream().mapToLong(Long::longValue).sum();
        return full.stream()
                .map(count -> Math.max(1, Math.round(count * scale)))
                .toList();
    }

    private static List<Integer> parts(int proxies, Split split) {
        int[] parts = new int[SITES.size()];
        Arrays.fill(parts, 1);
        Comparator<Integer> byLoad = Comparator.comparingDouble(site -> SITES.get(site).requests / parts[site]);
        Comparator<Integer> byNeed = split == Split.BY_SIZE
                ? byLoad
                : Comparator.<Integer>comparingInt(site -> -parts[site]).thenComparing(byLoad);
        for (int given = SITES.size(); given < proxies; given++) {
            parts[IntStream.range(0, SITES.size()).boxed().max(byNeed).orElseThrow()]++;
        }
        return IntStream.of(parts).boxed().toList();
    }

    @Override
    public Generator generator() {
        Draws draws = new Draws(shape.seed(), REQUEST);
        Draws ownership = new Draws(shape.seed(), OWNERSHIP);
        Population population = new Population(shape);
        Weighted sites = new Weighted(SITES.stream().mapToDouble(Site::requests).toArray());
        List<Zipf> popularities =
                objects.stream().map(count -> new Zipf(count, SKEW)).toList();
        Catalog catalog = new Catalog(shape.seed(), Collections.max(objects));
        Sizes sharedSizes = Sizes.withMean(SHARED_SIZE);
        // Half of a site's pages are shared, so its own make up the difference to its mean size.
        List<Sizes> ownSizes = SITES.stream()
                .map(site -> Sizes.withMean(2 * site.meanSize() - SHARED_SIZE))
                .toList();
        int[] firstProxy = IntStream.range(0, SITES.size())
                .map(site ->
                        parts.stream().limit(site).mapToInt(Integer::intValue).sum())
                .toArray();
        int spaces = SITES.size() + 1;
        return (index, into) -> {
            int site = sites.pick(draws.of(index));
            long rank = popularities.get(site).pick(draws);
            int proxy = (firstProxy[site] + draws.below(parts.get(site))) % shape.proxies();
            population.begin(index, proxy, draws.below(population.clientsPerProxy()), into);
            boolean shared = ownership.of(rank * spaces + site).chance(0.5);
            catalog.fill(
                    rank * spaces + (shared ? SITES.size() : site), shared ? sharedSizes : ownSizes.get(site), into);
        };
    }
}
