package org.meshreplay.job.papers;

import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import org.meshreplay.job.Prose;
import org.meshreplay.job.results.ScenarioResult;

/**
 * Tables II, IV and V of the Summary Cache paper, which count the UDP datagrams that one of four Squids sent and received
 * during 24,000 requests. A replay has no keep-alive messages, so each count is taken less that of the run without ICP.
 */
final class PrototypeTables {
    /** A query and its reply are each counted where they are sent and where they arrive. */
    private static final int DATAGRAMS_PER_EXCHANGE = 4;

    private static final int REQUESTS_PER_PROXY = 6_000;

    /**
     * One experiment's column of UDP datagrams.
     *
     * @param hitPercent that of the run without ICP, which names our study
     * @param remoteHits the share of the requests that summaries add to it
     */
    private record Experiment(String label, int hitPercent, int alone, int icp, int summary, double remoteHits) {
        Stated ofIcp() {
            return new Stated(label, icp - alone, runs -> datagrams(runs, "icp"));
        }

        /** The benchmark's clients share nothing, so the exchanges of the paper's remote hits are taken off. */
        Stated ofSummary() {
            return new Stated(
                    label,
                    summary - alone - DATAGRAMS_PER_EXCHANGE * remoteHits * REQUESTS_PER_PROXY,
                    runs -> datagrams(runs, "summary"));
        }

        private double datagrams(Runs runs, String scheme) {
            ScenarioResult scenario = runs.find(scheme + " at " + hitPercent + "%", "")
                    .orElseThrow(() -> new Unmeasured(
                            "It comes from the Wisconsin benchmark, which is not run with your own trace or study."));
            double messages = scenario.number("queries") + scenario.number("replies") + scenario.number("updates");
            return ratio(2 * messages, scenario.number("proxies"));
        }
    }

    private static final List<Experiment> BENCHMARK = List.of(
            new Experiment("at 25% hits", 25, 615, 54_774, 1_079, 0),
            new Experiment("at 45% hits", 45, 540, 39_968, 799, 0));
    private static final List<Experiment> PISA = List.of(
            new Experiment("Table IV", 17, 4_718, 72_761, 5_765, 0.19 - 0.1694),
            new Experiment("Table V", 10, 1_608, 75_226, 4_144, 0.162 - 0.0994));

    static final List<String> STUDIES = List.of("wisconsin-25", "wisconsin-45", "wisconsin-17", "wisconsin-10");

    private PrototypeTables() {}

    static List<Claim> claims() {
        return List.of(
                ofIcp("Table II", BENCHMARK),
                ofSummary("Table II", "Summaries add as few datagrams as in the paper's prototype.", BENCHMARK)
                        .fallsShortBecause(
                                "Ours are nearly all updates. The gap at 25% is within the paper's own noise, since the 615 datagrams that are taken off varied by 28%."),
                ofIcp("Tables IV and V", PISA)
                        .fallsShortBecause(
                                "The paper's own counts are 14% above what its hit ratios give, and it does not say why. That of Table V is more than if every request had missed."),
                ofSummary(
                                "Tables IV and V",
                                "Beyond those of remote hits, summaries add as few datagrams as in the paper's prototype.",
                                PISA)
                        .fallsShortBecause(
                                "Ours are nearly all updates. The paper's also include the false and stale hits of its UPisa trace, and it gives neither these nor its filters' size, so the gap cannot be traced further."));
    }

    private static Claim ofIcp(String source, List<Experiment> experiments) {
        return Claim.near(
                        source,
                        "ICP adds as many datagrams at each of four proxies as in the paper's Squids.",
                        Prose::number,
                        Tolerance.share(0.1),
                        experiments.stream().map(Experiment::ofIcp).toList())
                .followsFromArithmetic("Each miss makes 12 datagrams, and the share of misses is given.");
    }

    private static Claim ofSummary(String source, String statement, List<Experiment> experiments) {
        return Claim.near(
                source,
                statement,
                Prose::number,
                Tolerance.share(0.25),
                experiments.stream().map(Experiment::ofSummary).toList());
    }
}
