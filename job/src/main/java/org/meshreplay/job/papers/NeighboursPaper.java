package org.meshreplay.job.papers;

import static java.util.Objects.requireNonNull;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.isNear;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/** The IPDPS 2003 paper on dynamic neighbour selection. Its measure is neighbour hits, which are our remote hits. */
final class NeighboursPaper {
    private static final String NINE = "9 proxies";
    private static final String EVEN = "45 split evenly";
    private static final String BY_SIZE = "45 split by size";
    private static final List<String> FLEETS = List.of(NINE, EVEN, BY_SIZE);
    private static final Map<String, String> PREFIXES = Map.of(NINE, "", EVEN, "split ", BY_SIZE, "by-size ");
    private static final List<String> PERIODS = List.of("10", "100", "1000");
    private static final String LRU = "lru";
    private static final String LFU = "lfu";
    private static final String MEDIAN = "median static";
    private static final String BEST = "best static";
    private static final String ALL = "all-to-all";

    private NeighboursPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("neighbours", "neighbours-by-size"),
                new Paper.About(
                        "Dynamic neighbour selection among web proxies",
                        "Proceedings of IPDPS 2003",
                        "The trace is synthetic, with the requests, pages and bytes of the paper's Table 1. Its proxies share one pool of pages, and their interests never drift. Hits are neighbour hits, as a share of all requests. The fleet split by size comes from the run in the folder neighbours-by-size."),
                Stream.concat(lru().stream(), lfu().stream()).toList(),
                plots());
    }

    private static List<Claim> lru() {
        return List.of(
                beatsStatic("Fig. 3", NINE, "a significant increase"),
                new Claim(
                                "Fig. 3",
                                "With 3 neighbours, LRU comes near all-to-all.",
                                "not far below",
                                "it has 80% of all-to-all's neighbour hits",
                                runs -> {
                                    double share = ratio(hits(runs, LRU, NINE), hits(runs, ALL, NINE));
                                    return Finding.of(percent(share) + " of them", share >= 0.8);
                                })
                        .fallsShortBecause(
                                "The mesh settles on four proxies that serve all nine. In this workload every proxy shares alike with every other, so the other five hold much that those four lack."),
                beatsStatic("Fig. 5", EVEN, "a large increase"));
    }

    private static Claim beatsStatic(String source, String fleet, String paper) {
        return new Claim(
                source,
                "With " + fleet + ", LRU beats the median and the best of the random static meshes.",
                paper,
                "it has more neighbour hits than each",
                runs -> {
                    double lru = hits(runs, LRU, fleet);
                    return Finding.of(
                            percent(lru) + " against " + percent(hits(runs, MEDIAN, fleet)) + " and "
                                    + percent(hits(runs, BEST, fleet)),
                            lru > hits(runs, MEDIAN, fleet),
                            lru > hits(runs, BEST, fleet));
                });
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
                                "With 45 proxies LFU is well ahead. LRU gives up a neighbour for any chance hit, so its mesh shrinks for good to four servers; LFU keeps more."),
                new Claim(
                        "Fig. 8",
                        "LFU transfers far fewer digests than LRU.",
                        "up to 70% to 80% fewer",
                        "it transfers fewer in each fleet, and 70% fewer in one",
                        runs -> {
                            List<String> fleets = fleetsIn(runs);
                            return Finding.of(
                                    fleets.stream()
                                            .map(fleet -> fleet + ": " + percent(saving(runs, fleet)) + " fewer")
                                            .collect(Collectors.joining("; ")),
                                    fleets.stream().allMatch(fleet -> saving(runs, fleet) > 0),
                                    fleets.stream().anyMatch(fleet -> saving(runs, fleet) >= 0.7));
                        }),
                new Claim(
                        "Fig. 9",
                        "LFU does best when it reconfigures after 100 answers, not 10 or 1000.",
                        "best at 100",
                        "100 gives more neighbour hits than each of the others",
                        runs -> {
                            List<Double> hits = PERIODS.stream()
                                    .map(period -> perRequest(runs.at("split lfu", period), "remote_hits"))
                                    .toList();
                            return Finding.of(
                                    percent(hits.get(1)) + " against " + percent(hits.get(0)) + " and "
                                            + percent(hits.get(2)),
                                    hits.get(1) > hits.get(0),
                                    hits.get(1) > hits.get(2));
                        }),
                new Claim(
                                "Fig. 11",
                                "LFU spreads the serving load, so that small proxies serve too.",
                                "a small proxy serves nothing under LRU",
                                "the busiest server's share of the neighbour hits falls, and the least busy one's rises",
                                runs -> {
                                    List<Double> lru = servedShares(runs.one(LRU));
                                    List<Double> lfu = servedShares(runs.one(LFU));
                                    return Finding.of(
                                            "from LRU to LFU, the busiest goes from " + percent(Collections.max(lru))
                                                    + " to "
                                                    + percent(Collections.max(lfu)) + " and the least busy from "
                                                    + percent(Collections.min(lru)) + " to "
                                                    + percent(Collections.min(lfu)),
                                            Collections.max(lfu) < Collections.max(lru),
                                            Collections.min(lfu) > Collections.min(lru));
                                })
                        .fallsShortBecause(
                                "Exploring reaches only proxies that are someone's neighbour. Under either rule, five of the nine are soon nobody's, and are never found again."));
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
                                (runs, mesh, fleet) -> 1_000 * perRequest(scenario(runs, mesh, fleet), "updates"))
                        .onLogScale(),
                byPeriod("Fig. 9: LFU's neighbour hits", "remote_hits"),
                byPeriod("Fig. 10: LFU's digest transfers", "updates"),
                Plot.bars(
                        "Fig. 11: who serves the neighbour hits",
                        "proxies, from the fewest requests to the most",
                        "share served (%)",
                        IntStream.rangeClosed(1, 9).mapToObj(Integer::toString).toList(),
                        List.of(LRU, LFU),
                        NeighboursPaper::servedByRank));
    }

    private static Plot byPeriod(String title, String column) {
        return Plot.bars(
                title,
                "answers between reconfigurations",
                "per 1,000 requests",
                PERIODS,
                List.of(EVEN),
                (runs, fleet, period) -> 1_000 * perRequest(runs.at("split lfu", period), column));
    }

    /** The last fleet has a study of its own, which is not run on a user's trace. */
    private static List<String> fleetsIn(Runs runs) {
        return runs.find("by-size lru", "").isPresent() ? FLEETS : List.of(NINE, EVEN);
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
        return perRequest(scenario(runs, mesh, fleet), "remote_hits");
    }

    private static double saving(Runs runs, String fleet) {
        return 1
                - ratio(
                        scenario(runs, LFU, fleet).number("updates"),
                        scenario(runs, LRU, fleet).number("updates"));
    }

    private static List<Double> servedShares(ScenarioResult scenario) {
        return scenario.nodes().stream()
                .sorted(Comparator.comparingLong(ScenarioResult.NodeLoad::requests))
                .map(node -> ratio((double) node.served(), scenario.number("remote_hits")))
                .toList();
    }

    private static double servedByRank(Runs runs, String mesh, String rank) {
        return 100
                * servedShares(runs.one(mesh)).stream()
                        .skip(Integer.parseInt(rank) - 1)
                        .findFirst()
                        .orElseThrow(() -> new Unmeasured("There are fewer proxies."));
    }
}
