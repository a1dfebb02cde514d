package org.meshreplay.job.papers;

import static java.util.Objects.requireNonNull;
import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.controlBytes;
import static org.meshreplay.job.papers.Metrics.ratio;
import static org.meshreplay.job.papers.TwoTierScaling.TABLE_1;
import static org.meshreplay.job.papers.TwoTierScaling.TABLE_2;
import static org.meshreplay.job.papers.TwoTierScheme.COMPARED;
import static org.meshreplay.job.papers.TwoTierScheme.DEDICATED;
import static org.meshreplay.job.papers.TwoTierScheme.DIGESTS;
import static org.meshreplay.job.papers.TwoTierScheme.ICP;
import static org.meshreplay.job.papers.TwoTierScheme.INTER_Q;
import static org.meshreplay.job.papers.TwoTierScheme.INTER_S;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.meshreplay.job.papers.Claim.Finding;

/** Lancellotti et al. (2005). */
final class TwoTierPaper {
    private static final List<TwoTierScheme> BETWEEN_SITES = List.of(TwoTierScheme.values());

    /** A node's share of the working set, and the study's cache size that gives it. */
    private static final Map<String, String> CAPACITIES = Map.of("2.5%", "25%", "7.5%", "75%", "25%", "250%");

    private static final String LIGHT = "50ms";
    private static final String HEAVY = "300ms";

    /** Table 3, in seconds and in the order of the schemes. */
    private static final List<Double> ON_A_LIGHT_DAY = List.of(3.51, 3.26, 3.60, 3.70, 3.68);

    private static final List<Double> ON_A_HEAVY_DAY = List.of(7.30, 5.63, 5.19, 6.23, 4.43);

    private static final String HYBRIDS_SWAP =
            "The hybrids lie between, but change places. InterQ-IntraS loses more to old and imprecise digests, and with 32 bits an object, sent to all peers every minute, the two tie.";
    private static final String ASKS_COUNT =
            "Our digests alone take about 6 bytes a request, like the paper's. We also count 140 bytes for asking the peer that a digest names, which in Squid is the fetch itself.";

    private TwoTierPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("two-tier", "two-tier-2"),
                new Paper.About(
                        "Two-tier cooperation among edge servers",
                        "Lancellotti et al., Computer Networks 49, 2005",
                        "The paper measured modified Squids under Web Polygraph; these are replays of workloads that follow its section 5. Table 1 comes from the run in the folder two-tier-2. Lists of four figures are for Cache Digests, InterS-IntraQ, InterQ-IntraS and ICP."),
                List.of(
                        TABLE_1.hitsAlone()
                                .fallsShortBecause(
                                        "Section 5 describes a nearly even popularity, which cannot give a cache with 7.5% of the working set half of its requests. Caches four times as large give 46% at 8 nodes."),
                        TABLE_1.loss(),
                        TABLE_1.order().fallsShortBecause(HYBRIDS_SWAP),
                        TABLE_1.hits()
                                .fallsShortBecause(
                                        "The workload as described has less locality than the paper's results show, even without sharing. With caches three times as large, ICP reaches 67%."),
                        TABLE_1.overhead().fallsShortBecause(ASKS_COUNT),
                        TABLE_1.crossing(),
                        TABLE_2.hitsAlone()
                                .fallsShortBecause(
                                        "The paper gives no cache size for this workload, so it has that of the other. At 8 nodes, the paper's figure takes caches between two and three times as large."),
                        TABLE_2.loss()
                                .fallsShortBecause(
                                        "The paper's Cache Digests starts low: at 8 nodes it has 31% local hits, against 57% without sharing. In a replay, serving its peers costs a node less than a point of its local hits."),
                        TABLE_2.order().fallsShortBecause(HYBRIDS_SWAP),
                        TABLE_2.hits()
                                .fallsShortBecause(
                                        "The paper's Cache Digests does worse than no sharing, which ours does not, and our InterQ-IntraS has no lead over InterS-IntraQ."),
                        TABLE_2.overhead().fallsShortBecause(ASKS_COUNT),
                        TABLE_2.crossing().fallsShortBecause(ASKS_COUNT),
                        stability()
                                .fallsShortBecause(
                                        "At 25%, a node keeps all that it fetched in the first run, so the second has no lookups. Between the two smaller sizes, queries are nearly all of a hybrid's bytes, and fall as ICP's do."),
                        slowTenths("lightly", LIGHT, ON_A_LIGHT_DAY)
                                .followsFromInputs("The servers' think time is most of each figure."),
                        slowTenths("heavily", HEAVY, ON_A_HEAVY_DAY)
                                .fallsShortBecause(
                                        "The paper does not say how much of the link other traffic took, so ours has all of it. With 1.1 Mbit/s left, ICP takes 5.6 s and Cache Digests 16 s."),
                        underLoad()
                                .fallsShortBecause(
                                        "The paper's link and masters were congested, while a master of ours is busy a tenth of the time. With ten times the service time, dedicated masters beat shared ones, but not Cache Digests.")),
                Stream.of(TABLE_1.plots(), TABLE_2.plots(), otherPlots())
                        .flatMap(plots -> plots)
                        .toList());
    }

    private static Claim stability() {
        return new Claim(
                "Fig. 7",
                "The hybrids' overhead is the most stable over cache sizes.",
                "most stable from 2.5% to 25%",
                "each hybrid's lowest overhead, as a share of its highest, is a tenth above that of both pure schemes",
                runs -> {
                    double bound = 1.1 * Math.max(steadiness(runs, DIGESTS), steadiness(runs, ICP));
                    return Finding.of(
                            TwoTierScheme.listed(scheme -> percent(steadiness(runs, scheme))),
                            steadiness(runs, INTER_S) > bound,
                            steadiness(runs, INTER_Q) > bound);
                });
    }

    private static Claim slowTenths(String loaded, String roundTrip, List<Double> seconds) {
        return Claim.near(
                "Table 3",
                "On a " + loaded + " loaded network, nine requests in ten end within these times.",
                time -> number(time) + " s",
                Tolerance.share(0.1),
                BETWEEN_SITES.stream()
                        .map(scheme -> new Stated(
                                scheme.label(),
                                scheme.in(seconds),
                                runs -> slowTenth(runs, scheme.family(), roundTrip)))
                        .toList());
    }

    private static Claim underLoad() {
        return new Claim(
                "Table 3",
                "Under heavy load, dedicated masters give the best 90th percentile, and Cache Digests the worst.",
                againstOthers(scheme -> scheme.in(ON_A_HEAVY_DAY)),
                "theirs is below all others at 300 ms, and that of Cache Digests above all others",
                runs -> {
                    ToDoubleFunction<TwoTierScheme> time = scheme -> slowTenth(runs, scheme.family(), HEAVY);
                    return Finding.of(
                            againstOthers(time),
                            time.applyAsDouble(DEDICATED)
                                    < without(DEDICATED, time).getMin(),
                            time.applyAsDouble(DIGESTS) > without(DIGESTS, time).getMax());
                });
    }

    private static String againstOthers(ToDoubleFunction<TwoTierScheme> seconds) {
        return number(seconds.applyAsDouble(DEDICATED)) + " s, against "
                + TwoTierScheme.listed(scheme -> number(seconds.applyAsDouble(scheme))) + " s";
    }

    private static DoubleSummaryStatistics without(TwoTierScheme one, ToDoubleFunction<TwoTierScheme> figure) {
        return BETWEEN_SITES.stream()
                .filter(other -> other != one)
                .mapToDouble(figure)
                .summaryStatistics();
    }

    private static Stream<Plot> otherPlots() {
        return Stream.of(
                Plot.lines(
                                "Fig. 7: overhead by cache size",
                                "a node's share of the working set",
                                "bytes per request",
                                List.of("2.5%", "7.5%", "25%"),
                                TwoTierScheme.families(COMPARED),
                                (runs, scheme, share) -> controlBytes(
                                        runs.at("capacity " + scheme, requireNonNull(CAPACITIES.get(share)))))
                        .onLogScale(),
                Plot.bars(
                        "Table 3: 90th percentile of the response time",
                        "round trip between the sites",
                        "seconds",
                        List.of(LIGHT, HEAVY),
                        TwoTierScheme.families(BETWEEN_SITES),
                        TwoTierPaper::slowTenth));
    }

    private static double slowTenth(Runs runs, String family, String roundTrip) {
        return runs.at("wide " + family, roundTrip).number("p90_response_ms") / 1_000;
    }

    private static double steadiness(Runs runs, TwoTierScheme scheme) {
        DoubleSummaryStatistics bytes = CAPACITIES.values().stream()
                .sorted()
                .mapToDouble(size -> controlBytes(runs.at("capacity " + scheme.family(), size)))
                .summaryStatistics();
        return ratio(bytes.getMin(), bytes.getMax());
    }
}
