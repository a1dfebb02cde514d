package org.meshreplay.job.papers;

import static java.util.Objects.requireNonNull;
import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.controlBytes;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;

/** Lancellotti et al. (2005). */
final class TwoTierPaper {
    private static final String DIGESTS = "cache-digests";
    private static final String INTER_S = "inters-intraq";
    private static final String INTER_Q = "interq-intras";
    private static final String ICP = "icp";
    private static final List<String> SCHEMES = List.of(DIGESTS, INTER_S, INTER_Q, ICP);
    private static final List<String> WIDE = List.of(DIGESTS, INTER_S, INTER_Q, ICP, "dedicated");
    private static final List<String> NODES = List.of("8", "15", "30");
    private static final String MOST_NODES = "30";

    /** A node's share of the working set, and the study's cache size that gives it. */
    private static final Map<String, String> CAPACITIES = Map.of("2.5%", "6%", "7.5%", "18%", "25%", "60%");

    /** One of the paper's two tables of scalability, with its figures for each claim. */
    private record Table(
            String source, String workload, String decline, String hits, String bytes, String betweenGroups) {
        ScenarioResult at(Runs runs, String scheme, String nodes) {
            return runs.at(workload + " " + scheme, nodes);
        }
    }

    private static final List<Table> TABLES = List.of(
            new Table(
                    "Table 1",
                    "w2",
                    "53% to 34%; ICP 66% to 65%",
                    "34%, 51%, 60% and 65%",
                    "7, 642, 366 and 4,500",
                    "49 against 250"),
            new Table(
                    "Table 2",
                    "w1",
                    "40% to 38%; ICP 69% to 68%",
                    "38%, 54%, 64% and 68%",
                    "5, 452, 281 and 2,977",
                    "24 against 193"));

    private TwoTierPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("two-tier", "two-tier-2"),
                new Paper.About(
                        "Two-tier cooperation among edge servers",
                        "Lancellotti et al., Computer Networks 49, 2005",
                        "The paper measured modified Squids under Web Polygraph; these are replays of workloads that follow its section 5, and their hit ratios are lower throughout. Table 1 comes from the run in the folder two-tier-2. Lists of four figures are for Cache Digests, InterS-IntraQ, InterQ-IntraS and ICP."),
                Stream.concat(TABLES.stream().flatMap(TwoTierPaper::scalability), Stream.of(stability(), underLoad()))
                        .toList(),
                Stream.concat(TABLES.stream().flatMap(TwoTierPaper::plots), otherPlots())
                        .toList());
    }

    private static Stream<Claim> scalability(Table table) {
        return Stream.of(
                new Claim(
                        table.source,
                        "From 8 to 30 nodes, Cache Digests loses hits and ICP hardly does.",
                        table.decline,
                        "Cache Digests loses hits, and over twice as many as ICP",
                        runs -> {
                            double loss = -growth(runs, table, DIGESTS, Metrics::hitRatio);
                            return Finding.of(
                                    course(runs, table, DIGESTS) + "; ICP " + course(runs, table, ICP),
                                    loss > 0 && loss > -2 * growth(runs, table, ICP, Metrics::hitRatio));
                        }),
                new Claim(
                                table.source,
                                "At 30 nodes, hits rise from Cache Digests through InterS-IntraQ and InterQ-IntraS to ICP.",
                                table.hits,
                                "both hybrids lie between the pure schemes, and in this order",
                                runs -> {
                                    List<Double> hits = atMostNodes(runs, table, Metrics::hitRatio);
                                    return Finding.of(
                                            listed(hits, Prose::percent),
                                            hits.get(0) < Math.min(hits.get(1), hits.get(2))
                                                    && Math.max(hits.get(1), hits.get(2)) < hits.get(3),
                                            hits.get(1) < hits.get(2));
                                })
                        .fallsShortBecause(
                                "The hybrids do lie between, but change places. Both rest on the same digests and ask one named proxy in each tier, so in a replay they differ little."),
                new Claim(
                        table.source,
                        "ICP's bytes per request grow fastest, and at 30 nodes the hybrids need a fraction of them.",
                        table.bytes,
                        "ICP's grow the most from 8 nodes, and each hybrid's are under a third of them",
                        runs -> {
                            List<Double> bytes = atMostNodes(runs, table, Metrics::controlBytes);
                            double icpGrowth = growth(runs, table, ICP, Metrics::controlBytes);
                            return Finding.of(
                                    listed(bytes, Prose::number),
                                    Stream.of(DIGESTS, INTER_S, INTER_Q)
                                            .allMatch(other ->
                                                    growth(runs, table, other, Metrics::controlBytes) < icpGrowth),
                                    3 * Math.max(bytes.get(1), bytes.get(2)) < bytes.get(3));
                        }),
                new Claim(
                        table.source,
                        "InterS-IntraQ sends far fewer bytes per request between groups than InterQ-IntraS.",
                        table.betweenGroups,
                        "at 30 nodes it sends under half as many",
                        runs -> {
                            double interS = perRequest(table.at(runs, INTER_S, MOST_NODES), "inter_group_bytes");
                            double interQ = perRequest(table.at(runs, INTER_Q, MOST_NODES), "inter_group_bytes");
                            return Finding.of(number(interS) + " against " + number(interQ), 2 * interS < interQ);
                        }));
    }

    private static Claim stability() {
        return new Claim(
                        "Fig. 7",
                        "The hybrids' overhead is the most stable over cache sizes.",
                        "most stable from 2.5% to 25%",
                        "each hybrid's highest overhead over its lowest is a tenth below that of both pure schemes",
                        runs -> {
                            List<Double> spreads = SCHEMES.stream()
                                    .map(scheme -> spread(runs, "capacity " + scheme))
                                    .toList();
                            double bound = 0.9 * Math.min(spreads.get(0), spreads.get(3));
                            return Finding.of(
                                    "highest over lowest: " + listed(spreads, Prose::number),
                                    spreads.get(1) <= bound,
                                    spreads.get(2) <= bound);
                        })
                .fallsShortBecause(
                        "Queries make up nearly all of a hybrid's bytes, so they fall with the local misses as ICP's do. The growth of its digests is too small to offset that.");
    }

    private static Claim underLoad() {
        return new Claim(
                        "Table 3",
                        "On a loaded network, dedicated masters give the best 90th percentile.",
                        "4.43 s, against 7.30, 5.63, 5.19 and 6.23 s",
                        "theirs is the lowest at 300 ms",
                        runs -> {
                            double dedicated = slowTenth(runs, "dedicated", "300ms");
                            List<Double> others = SCHEMES.stream()
                                    .map(scheme -> slowTenth(runs, scheme, "300ms"))
                                    .toList();
                            return Finding.of(
                                    number(dedicated) + " s, against " + listed(others, Prose::number) + " s",
                                    dedicated < Collections.min(others));
                        })
                .fallsShortBecause(
                        "The paper's masters and its 2 Mbit/s link were congested. Our links have no such limit, so the 90th percentile is an origin fetch plus the lookup, and Cache Digests has the shortest lookup.");
    }

    private static Stream<Plot> plots(Table table) {
        return Stream.of(
                Plot.lines(
                        table.source + ": hit ratio",
                        "nodes",
                        "hit ratio (%)",
                        NODES,
                        SCHEMES,
                        (runs, scheme, nodes) -> 100 * hitRatio(table.at(runs, scheme, nodes))),
                Plot.lines(
                                table.source + ": overhead",
                                "nodes",
                                "bytes per request",
                                NODES,
                                SCHEMES,
                                (runs, scheme, nodes) -> controlBytes(table.at(runs, scheme, nodes)))
                        .onLogScale());
    }

    private static Stream<Plot> otherPlots() {
        return Stream.of(
                Plot.lines(
                                "Fig. 7: overhead by cache size",
                                "a node's share of the working set",
                                "bytes per request",
                                List.of("2.5%", "7.5%", "25%"),
                                SCHEMES,
                                (runs, scheme, share) -> controlBytes(
                                        runs.at("capacity " + scheme, requireNonNull(CAPACITIES.get(share)))))
                        .onLogScale(),
                Plot.bars(
                        "Table 3: 90th percentile of the response time",
                        "round trip between the sites",
                        "seconds",
                        List.of("50ms", "300ms"),
                        WIDE,
                        TwoTierPaper::slowTenth));
    }

    private static double slowTenth(Runs runs, String scheme, String roundTrip) {
        return runs.at("wide " + scheme, roundTrip).number("p90_response_ms") / 1_000;
    }

    private static double spread(Runs runs, String family) {
        DoubleSummaryStatistics bytes = CAPACITIES.values().stream()
                .sorted()
                .mapToDouble(size -> controlBytes(runs.at(family, size)))
                .summaryStatistics();
        return ratio(bytes.getMax(), bytes.getMin());
    }

    private static double growth(Runs runs, Table table, String scheme, ToDoubleFunction<ScenarioResult> metric) {
        return metric.applyAsDouble(table.at(runs, scheme, MOST_NODES))
                - metric.applyAsDouble(table.at(runs, scheme, NODES.get(0)));
    }

    private static String course(Runs runs, Table table, String scheme) {
        return percent(hitRatio(table.at(runs, scheme, NODES.get(0)))) + " to "
                + percent(hitRatio(table.at(runs, scheme, MOST_NODES)));
    }

    private static List<Double> atMostNodes(Runs runs, Table table, ToDoubleFunction<ScenarioResult> metric) {
        return SCHEMES.stream()
                .map(scheme -> metric.applyAsDouble(table.at(runs, scheme, MOST_NODES)))
                .toList();
    }

    private static String listed(List<Double> values, Function<Double, String> text) {
        List<String> texts = values.stream().map(text).toList();
        return String.join(", ", texts.subList(0, texts.size() - 1)) + " and " + texts.get(texts.size() - 1);
    }
}
