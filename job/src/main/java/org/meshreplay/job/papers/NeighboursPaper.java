package org.meshreplay.job.papers;

import static java.util.Objects.requireNonNull;
import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.isBetween;
import static org.meshreplay.job.papers.Metrics.isNear;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.count.Counter;

/** The IPDPS 2003 paper on dynamic neighbour selection. Its measure is neighbour hits, which are our remote hits. */
final class NeighboursPaper {
    private static final String UNSPLIT = "unsplit";
    private static final String EVEN = "split evenly";
    private static final String BY_SIZE = "split by size";
    private static final List<String> FLEETS = List.of(UNSPLIT, EVEN, BY_SIZE);
    private static final Map<String, String> PREFIXES = Map.of(UNSPLIT, "", EVEN, "split ", BY_SIZE, "by-size ");
    private static final List<String> PERIODS = List.of("10", "100", "1000");
    private static final String LRU = "lru";
    private static final String LFU = "lfu";
    private static final String MEDIAN = "median static";
    private static final String BEST = "best static";
    private static final String ALL = "all-to-all";

    private static final int SEEDS = 2;
    private static final BigDecimal FIRST_HOURS = BigDecimal.valueOf(4 * 3_600);

    private NeighboursPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("neighbours", "neighbours-by-size"),
                new Paper.About(
                        "Dynamic neighbour selection among web proxies",
                        "Proceedings of IPDPS 2003",
                        "The trace is the first of four synthetic days with the requests, pages and bytes of the paper's Table 1, and the caches have about the sizes that all four days give them. Its 9 proxies share one pool of pages, and their interests never drift. Split evenly or by size, they are 45. Hits are neighbour hits, as a share of all requests. As in the paper, digests are counted after the fourth hour. The fleet split by size comes from the run in the folder neighbours-by-size."),
                Stream.of(lru(), lfu(), SmallProxy.claims())
                        .flatMap(List::stream)
                        .toList(),
                plots(),
                new Paper.Routine(SEEDS, List.of(), List.of("cache.size=10% own")));
    }

    private static List<Claim> lru() {
        return List.of(
                new Claim(
                        "Fig. 3",
                        "LRU beats the median and the best of the random static meshes.",
                        "a significant increase",
                        "it has a tenth more neighbour hits than the best",
                        runs -> Finding.of(againstStatic(runs, UNSPLIT), lead(runs, UNSPLIT) >= 1.1)),
                new Claim(
                                "Fig. 3",
                                "With 3 neighbours, LRU comes near all-to-all.",
                                "not far below",
                                "it has 80% of all-to-all's neighbour hits",
                                runs -> {
                                    double share = ratio(hits(runs, LRU, UNSPLIT), hits(runs, ALL, UNSPLIT));
                                    return Finding.of(percent(share) + " of them", share >= 0.8);
                                })
                        .fallsShortBecause(
                                "The mesh settles on four proxies that serve all nine. Under all-to-all, the other five serve 29% of the neighbour hits."),
                Claim.near(
                        "Fig. 4",
                        "LRU transfers about as many digests as the best static mesh.",
                        share -> percent(share) + " as many",
                        Tolerance.factor(2),
                        List.of(new Stated(
                                "", 1, runs -> ratio(digests(runs, LRU, UNSPLIT), digests(runs, BEST, UNSPLIT))))),
                new Claim(
                        "Fig. 5",
                        "With each proxy split into five, LRU's lead over the static meshes grows.",
                        "a far larger increase",
                        "its neighbour hits over those of the best are above 1.1, and a tenth higher than before the split",
                        runs -> Finding.of(
                                againstStatic(runs, EVEN), lead(runs, EVEN) >= 1.1 * Math.max(1, lead(runs, UNSPLIT)))),
                new Claim(
                        "Fig. 6",
                        "The split multiplies a static mesh's digest transfers, and LRU's by less.",
                        "about 5 times; less for LRU",
                        "the best static mesh's factor is within a quarter of 5, and LRU's is below it",
                        runs -> Finding.of(
                                number(growth(runs, BEST)) + " times; " + number(growth(runs, LRU)) + " times for LRU",
                                isNear(growth(runs, BEST), 5, 0.25),
                                growth(runs, LRU) < growth(runs, BEST))));
    }

    private static List<Claim> lfu() {
        return List.of(
                new Claim(
                                "Fig. 7",
                                "LFU has about as many neighbour hits as LRU.",
                                "similar",
                                "it is within a tenth of LRU in each fleet",
                                runs -> Finding.ofEach(fleetsIn(runs), fleet -> {
                                    double share = ratio(hits(runs, LFU, fleet), hits(runs, LRU, fleet));
                                    return Finding.of(
                                            fleet + ": " + percent(share) + " of LRU's", isNear(share, 1, 0.1));
                                }))
                        .fallsShortBecause(
                                "In the split fleets LFU is well ahead. LRU's mesh shrinks until four proxies serve over 95% of the hits, while LFU keeps more than 25 servers."),
                new Claim(
                                "Fig. 8",
                                "LFU transfers far fewer digests than LRU.",
                                "up to 70% to 80% fewer",
                                "it transfers fewer in each fleet, and the largest saving is in that range",
                                runs -> {
                                    List<String> fleets = fleetsIn(runs);
                                    List<Double> savings = fleets.stream()
                                            .map(fleet -> saving(runs, fleet))
                                            .toList();
                                    return Finding.of(
                                            fleets.stream()
                                                    .map(fleet ->
                                                            fleet + ": " + percent(saving(runs, fleet)) + " fewer")
                                                    .collect(Collectors.joining("; ")),
                                            Collections.min(savings) > 0,
                                            isBetween(Collections.max(savings), 0.7, 0.8));
                                })
                        .fallsShortBecause(
                                "It saves more than the paper's did. Unsplit, it pulls about one digest for 200 neighbour hits, and LRU one for 20."),
                new Claim(
                        "Fig. 9",
                        "LFU does best when it reconfigures after 100 answers, not 10 or 1000.",
                        "best at 100",
                        "100 gives 5% more neighbour hits than each of the others",
                        runs -> {
                            List<Double> hits = byPeriod(runs, NeighboursPaper::hits);
                            return Finding.of(
                                    percent(hits.get(1)) + " against " + percent(hits.get(0)) + " and "
                                            + percent(hits.get(2)),
                                    hits.get(1) > 1.05 * hits.get(0),
                                    hits.get(1) > 1.05 * hits.get(2));
                        }),
                Claim.near(
                        "Fig. 10",
                        "LFU's digest transfers are inversely proportional to the answers between reconfigurations.",
                        times -> number(times) + " times fewer",
                        Tolerance.factor(2),
                        List.of(fall(0), fall(1))));
    }

    private static String againstStatic(Runs runs, String fleet) {
        return percent(hits(runs, LRU, fleet)) + " against " + percent(hits(runs, MEDIAN, fleet)) + " and "
                + percent(hits(runs, BEST, fleet));
    }

    private static double lead(Runs runs, String fleet) {
        return ratio(hits(runs, LRU, fleet), hits(runs, BEST, fleet));
    }

    private static double growth(Runs runs, String mesh) {
        return ratio(digests(runs, mesh, EVEN), digests(runs, mesh, UNSPLIT));
    }

    /** From one of the periods to the next, which is ten times as long. */
    private static Stated fall(int from) {
        return new Stated("from " + PERIODS.get(from) + " to " + PERIODS.get(from + 1), 10, runs -> {
            List<Double> transfers = byPeriod(runs, NeighboursPaper::digests);
            return ratio(transfers.get(from), transfers.get(from + 1));
        });
    }

    private static List<Double> byPeriod(Runs runs, ToDoubleFunction<ScenarioResult> metric) {
        return PERIODS.stream()
                .map(period -> metric.applyAsDouble(runs.at("split lfu", period)))
                .toList();
    }

    private static List<Plot> plots() {
        List<String> meshes = List.of(MEDIAN, BEST, LRU, LFU, ALL);
        return List.of(
                Plot.bars(
                        "Figs. 3, 5 and 7: neighbour hits",
                        "fleet",
                        "share of the requests (%)",
                        FLEETS,
                        meshes,
                        (runs, mesh, fleet) -> 100 * hits(runs, mesh, fleet)),
                Plot.bars(
                                "Figs. 4, 6 and 8: digests transferred",
                                "fleet",
                                "per 1,000 requests",
                                FLEETS,
                                meshes,
                                (runs, mesh, fleet) -> 1_000 * digests(runs, mesh, fleet))
                        .onLogScale(),
                periodPlot("Fig. 9: LFU's neighbour hits", NeighboursPaper::hits),
                periodPlot("Fig. 10: LFU's digest transfers", NeighboursPaper::digests),
                SmallProxy.plot(List.of(LRU, LFU)));
    }

    private static Plot periodPlot(String title, ToDoubleFunction<ScenarioResult> metric) {
        return Plot.bars(
                title,
                "answers between reconfigurations",
                "per 1,000 requests",
                PERIODS,
                List.of(EVEN),
                (runs, fleet, period) -> 1_000 * metric.applyAsDouble(runs.at("split lfu", period)));
    }

    /** The last fleet has a study of its own, which is not run on a user's trace. */
    private static List<String> fleetsIn(Runs runs) {
        return runs.find("by-size lru", "").isPresent() ? FLEETS : List.of(UNSPLIT, EVEN);
    }

    private static ScenarioResult scenario(Runs runs, String mesh, String fleet) {
        String prefix = requireNonNull(PREFIXES.get(fleet));
        if (mesh.equals(MEDIAN) || mesh.equals(BEST)) {
            String family = prefix + "static";
            List<ScenarioResult> bestFirst = runs.values(family).stream()
                    .map(seed -> runs.at(family, seed))
                    .sorted(Comparator.comparingLong(any -> -any.count("remote_hits")))
                    .toList();
            return bestFirst.get(mesh.equals(BEST) ? 0 : (bestFirst.size() - 1) / 2);
        }
        return runs.at(prefix + mesh, mesh.equals(LFU) && fleet.equals(EVEN) ? "100" : "");
    }

    private static double hits(Runs runs, String mesh, String fleet) {
        return hits(scenario(runs, mesh, fleet));
    }

    private static double hits(ScenarioResult scenario) {
        return perRequest(scenario, "remote_hits");
    }

    private static double digests(Runs runs, String mesh, String fleet) {
        return digests(scenario(runs, mesh, fleet));
    }

    /** For each request. Section 4.2 leaves out the first hours, in which caches that are filling publish all the time. */
    private static double digests(ScenarioResult scenario) {
        BigDecimal from = scenario.timeline().get(0).start().add(FIRST_HOURS);
        List<long[]> later = scenario.timeline().stream()
                .filter(window -> window.start().compareTo(from) >= 0)
                .map(ScenarioResult.Window::counts)
                .toList();
        if (later.isEmpty()) {
            throw new Unmeasured("The paper counts digests after the fourth hour, and the trace ends before that.");
        }
        return ratio(sum(later, Counter.UPDATES), sum(later, Counter.REQUESTS));
    }

    private static double sum(List<long[]> windows, Counter counter) {
        return windows.stream().mapToDouble(counts -> counts[counter.ordinal()]).sum();
    }

    private static double saving(Runs runs, String fleet) {
        return 1 - ratio(digests(runs, LFU, fleet), digests(runs, LRU, fleet));
    }
}
