package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.isNear;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/** Baek, Kaur and Yang (2008). */
final class HybridPaper {
    private static final List<String> SIZES = List.of("20KB", "40KB", "60KB", "10%");
    private static final List<String> SCHEMES = List.of("hybrid", "hybrid without the flag", "icp");
    private static final int SEEDS = 5;

    /** Table 2 has this many requests, and its misses at each size. */
    private static final double TABLE_REQUESTS = 28_783;

    private HybridPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("hybrid"),
                new Paper.About(
                        "A New Hybrid Architecture for Cooperative Web Caching",
                        "Baek, Kaur and Yang, 2008",
                        "The trace is synthetic, with six unequal proxies. The paper's caches of 20 to 60 KB hold a handful of objects, so a size of 10% stands beside them."),
                claims(),
                List.of(
                        plot("Hit ratio", "hit ratio (%)", scenario -> 100 * hitRatio(scenario))
                                .onLogScale(),
                        plot("Table 2: queries", "queries per request", scenario -> perRequest(scenario, "queries")),
                        plot("Figs. 3 and 4: response time, over all proxies", "mean (ms)", HybridPaper::time)),
                SEEDS);
    }

    private static List<Claim> claims() {
        return List.of(
                new Claim(
                                "Section 4",
                                "The reference table hits about as often as ICP.",
                                "almost the same",
                                "its hits are within 5% of ICP's at every cache size",
                                runs -> bySize(runs, (hybrid, icp) -> {
                                    double share = ratio(hitRatio(hybrid), hitRatio(icp));
                                    return Finding.of(percent(share) + " of ICP's", isNear(share, 1, 0.05));
                                }))
                        .fallsShortBecause(
                                "It falls short only in caches of a few objects. The table names the newest copy alone, and the flag has the older one evicted first, where ICP would often still have found it."),
                Claim.near(
                                "Tables 1 and 2",
                                "Caches of 20 to 60 KB have as many local hits as on the paper's trace.",
                                Prose::percent,
                                Tolerance.share(0.25),
                                List.of(
                                        localHits("20KB", 26_975),
                                        localHits("40KB", 26_338),
                                        localHits("60KB", 25_949)))
                        .fallsShortBecause(
                                "Such a cache has hits only if a request is repeated at once. The workload draws each request independently, so it lacks this trait of the paper's trace."),
                new Claim(
                                "Table 2",
                                "It sends far fewer queries than ICP.",
                                "33.3%, counting 2 a miss against 6",
                                "by that counting it is within a tenth of the paper's figure at every cache size",
                                runs -> bySize(runs, (hybrid, icp) -> {
                                    double share = ratio(2 * misses(hybrid), icp.number("proxies") * misses(icp));
                                    return Finding.of(
                                            percent(share) + " ("
                                                    + percent(ratio(hybrid.number("queries"), icp.number("queries")))
                                                    + " of the queries really sent)",
                                            isNear(share, 1.0 / 3, 0.1));
                                }))
                        .followsFromArithmetic("The table multiplies the misses by 2, and by the number of proxies."),
                new Claim(
                                "Figs. 3 and 4",
                                "It responds no more slowly than ICP.",
                                "the same or faster",
                                "its mean response time is no longer at any cache size",
                                runs -> bySize(
                                        runs,
                                        (hybrid, icp) -> Finding.of(
                                                number(time(hybrid)) + " against " + number(time(icp)) + " ms",
                                                time(hybrid) <= time(icp))))
                        .followsFromArithmetic(
                                "In the paper's star, a miss waits half as long for the upper node as for a sibling."));
    }

    private static Stated localHits(String size, int misses) {
        return new Stated(
                "at " + size, 1 - misses / TABLE_REQUESTS, runs -> perRequest(runs.at("hybrid", size), "local_hits"));
    }

    private static double misses(ScenarioResult scenario) {
        return scenario.number("requests") - scenario.number("local_hits");
    }

    private static Finding bySize(Runs runs, BiFunction<ScenarioResult, ScenarioResult, Finding> compare) {
        return Finding.ofEach(runs.values("hybrid"), size -> {
            Finding finding = compare.apply(runs.at("hybrid", size), runs.at("icp", size));
            return size.isEmpty() ? finding : new Finding("at " + size + ", " + finding.measured(), finding.met());
        });
    }

    private static Plot plot(String title, String yLabel, ToDoubleFunction<ScenarioResult> metric) {
        return Plot.bars(
                title,
                "cache size",
                yLabel,
                SIZES,
                SCHEMES,
                (runs, scheme, size) -> metric.applyAsDouble(runs.at(scheme, size)));
    }

    private static double time(ScenarioResult scenario) {
        return scenario.number("mean_response_ms");
    }
}
