package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/** Baek, Kaur and Yang (2008). */
final class HybridPaper {
    private static final List<String> SIZES = List.of("20KB", "40KB", "60KB", "10%");
    private static final List<String> SCHEMES = List.of("hybrid", "icp");

    private HybridPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("hybrid"),
                new Paper.About(
                        "A New Hybrid Architecture for Cooperative Web Caching",
                        "Baek, Kaur and Yang, 2008",
                        "The trace is synthetic, with six unequal proxies. The paper's caches of 20 to 60 KB hold a handful of objects, so a size of 10% stands beside them."),
                List.of(
                        new Claim(
                                        "Section 4",
                                        "The reference table hits about as often as ICP.",
                                        "almost the same",
                                        "it has 95% of ICP's hits at every cache size",
                                        runs -> bySize(
                                                runs,
                                                (hybrid, icp) -> Finding.of(
                                                        percent(hitRatio(hybrid)) + " against "
                                                                + percent(hitRatio(icp)),
                                                        ratio(hitRatio(hybrid), hitRatio(icp)) >= 0.95)))
                                .fallsShortBecause(
                                        "The table names only the proxy that stored an object last. Once that one evicts it, the other copies are not found."),
                        new Claim(
                                "Table 2",
                                "It sends far fewer queries than ICP.",
                                "a third, counting 2 a miss against 6",
                                "it sends at most a third at every cache size",
                                runs -> bySize(runs, (hybrid, icp) -> {
                                    double share = ratio(hybrid.number("queries"), icp.number("queries"));
                                    return Finding.of(percent(share), share <= 1.0 / 3);
                                })),
                        new Claim(
                                "Figs. 3 and 4",
                                "It responds no more slowly than ICP.",
                                "the same or faster",
                                "its mean response time is no longer at any cache size",
                                runs -> bySize(
                                        runs,
                                        (hybrid, icp) -> Finding.of(
                                                number(time(hybrid)) + " against " + number(time(icp)) + " ms",
                                                time(hybrid) <= time(icp))))),
                List.of(
                        plot("Hit ratio", "hit ratio (%)", scenario -> 100 * hitRatio(scenario))
                                .onLogScale(),
                        plot("Table 2: queries", "queries per request", scenario -> perRequest(scenario, "queries")),
                        plot("Figs. 3 and 4: response time, over all proxies", "mean (ms)", HybridPaper::time)));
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
