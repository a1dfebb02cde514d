package org.meshreplay.job.papers;

import static org.meshreplay.job.papers.Metrics.controlBytes;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.TwoTierScheme.DIGESTS;
import static org.meshreplay.job.papers.TwoTierScheme.ICP;
import static org.meshreplay.job.papers.TwoTierScheme.INTER_Q;
import static org.meshreplay.job.papers.TwoTierScheme.INTER_S;

import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/**
 * One of the two tables in which Lancellotti et al. go from 8 to 30 nodes, with the paper's figures.
 *
 * @param workload what the names of its scenarios start with
 * @param alone the hit ratios without sharing, at 8 and at 30 nodes
 * @param fewest the hit ratios at 8 nodes; this list and the next two follow {@link TwoTierScheme#COMPARED}
 * @param most the hit ratios at 30 nodes
 * @param bytes the bytes per request at 30 nodes
 * @param betweenGroups those that cross between groups, under InterS-IntraQ and InterQ-IntraS
 */
record TwoTierScaling(
        String source,
        String workload,
        List<Double> alone,
        List<Double> fewest,
        List<Double> most,
        List<Double> bytes,
        List<Double> betweenGroups) {
    static final TwoTierScaling TABLE_1 = new TwoTierScaling(
            "Table 1",
            "w2",
            List.of(0.4964, 0.1635),
            List.of(0.5305, 0.6016, 0.6013, 0.6649),
            List.of(0.3377, 0.5104, 0.6026, 0.6520),
            List.of(6.84, 642.14, 366.19, 4500.42),
            List.of(49.10, 249.58));
    static final TwoTierScaling TABLE_2 = new TwoTierScaling(
            "Table 2",
            "w1",
            List.of(0.5730, 0.4545),
            List.of(0.4025, 0.6384, 0.6256, 0.6946),
            List.of(0.3780, 0.5438, 0.6406, 0.6762),
            List.of(5.48, 451.86, 281.20, 2977.00),
            List.of(24.46, 192.83));

    private static final String FEWEST = "8";
    private static final String MOST = "30";
    private static final List<String> NODES = List.of(FEWEST, "15", MOST);
    private static final String NO_SHARING = "no sharing";
    private static final Tolerance HITS = Tolerance.points(5);

    Claim hitsAlone() {
        return Claim.near(
                source,
                "Without sharing, the hit ratio falls as nodes are added.",
                Prose::percent,
                HITS,
                List.of(
                        new Stated("8 nodes", alone.get(0), runs -> hitRatio(at(runs, NO_SHARING, FEWEST))),
                        new Stated("30 nodes", alone.get(1), runs -> hitRatio(at(runs, NO_SHARING, MOST)))));
    }

    Claim loss() {
        return Claim.near(
                source,
                "From 8 to 30 nodes, Cache Digests loses more points of hit ratio than ICP.",
                share -> Prose.number(100 * share),
                HITS,
                Stream.of(DIGESTS, ICP)
                        .map(scheme -> new Stated(
                                scheme.label(),
                                scheme.in(fewest) - scheme.in(most),
                                runs -> hitRatio(at(runs, scheme.family(), FEWEST)) - hitsAtMost(runs, scheme)))
                        .toList());
    }

    Claim order() {
        return new Claim(
                source,
                "At 30 nodes, hits rise from Cache Digests through InterS-IntraQ and InterQ-IntraS to ICP.",
                TwoTierScheme.listed(scheme -> Prose.percent(scheme.in(most))),
                "both hybrids lie between the pure schemes, and in this order",
                runs -> {
                    double interS = hitsAtMost(runs, INTER_S);
                    double interQ = hitsAtMost(runs, INTER_Q);
                    return Finding.of(
                            TwoTierScheme.listed(scheme -> Prose.percent(hitsAtMost(runs, scheme))),
                            hitsAtMost(runs, DIGESTS) < Math.min(interS, interQ)
                                    && Math.max(interS, interQ) < hitsAtMost(runs, ICP),
                            interS < interQ);
                });
    }

    Claim hits() {
        return Claim.near(
                source,
                "At 30 nodes, the schemes reach these hit ratios.",
                Prose::percent,
                HITS,
                TwoTierScheme.COMPARED.stream()
                        .map(scheme -> new Stated(scheme.label(), scheme.in(most), runs -> hitsAtMost(runs, scheme)))
                        .toList());
    }

    Claim overhead() {
        return Claim.near(
                        source,
                        "At 30 nodes, the hybrids need a fraction of ICP's bytes per request.",
                        Prose::number,
                        Tolerance.factor(2),
                        TwoTierScheme.COMPARED.stream()
                                .map(scheme -> new Stated(
                                        scheme.label(),
                                        scheme.in(bytes),
                                        runs -> controlBytes(at(runs, scheme.family(), MOST))))
                                .toList())
                .followsFromArithmetic("A miss asks 29 peers under ICP, and about five under a hybrid.");
    }

    Claim crossing() {
        return Claim.near(
                        source,
                        "At 30 nodes, InterS-IntraQ sends far fewer bytes per request between groups than InterQ-IntraS.",
                        Prose::number,
                        Tolerance.factor(2),
                        List.of(
                                crossingUnder(INTER_S, betweenGroups.get(0)),
                                crossingUnder(INTER_Q, betweenGroups.get(1))))
                .followsFromArithmetic("Only InterQ-IntraS sends its rounds of queries between groups.");
    }

    Stream<Plot> plots() {
        List<String> schemes = TwoTierScheme.families(TwoTierScheme.COMPARED);
        return Stream.of(
                Plot.lines(
                        source + ": hit ratio",
                        "nodes",
                        "hit ratio (%)",
                        NODES,
                        schemes,
                        (runs, scheme, nodes) -> 100 * hitRatio(at(runs, scheme, nodes))),
                Plot.lines(
                                source + ": overhead",
                                "nodes",
                                "bytes per request",
                                NODES,
                                schemes,
                                (runs, scheme, nodes) -> controlBytes(at(runs, scheme, nodes)))
                        .onLogScale());
    }

    private Stated crossingUnder(TwoTierScheme scheme, double stated) {
        return new Stated(
                scheme.label(), stated, runs -> perRequest(at(runs, scheme.family(), MOST), "inter_group_bytes"));
    }

    private double hitsAtMost(Runs runs, TwoTierScheme scheme) {
        return hitRatio(at(runs, scheme.family(), MOST));
    }

    private ScenarioResult at(Runs runs, String family, String nodes) {
        return runs.at(workload + " " + family, nodes);
    }
}
