package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.isNear;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.lookup.Post;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.summary.FilterSizing;

/** Fan, Cao, Almeida and Broder (2000). */
final class SummaryCachePaper {
    private static final List<String> SIZES = List.of("0.5%", "5%", "10%", "20%");
    private static final List<String> THRESHOLDS = List.of("0.1%", "1%", "2%", "5%", "10%");
    private static final List<String> BLOOMS = List.of("bloom 8", "bloom 16", "bloom 32");
    private static final List<String> FORMS =
            List.of("exact", "server names", "bloom 8", "bloom 16", "bloom 32", "icp");
    private static final List<String> MEASURED = List.of("measured");

    private record Stated(String form, double share) {}

    private record Example(int loadFactor, int hashes, double rate) {}

    private SummaryCachePaper() {}

    static Paper paper() {
        return new Paper(
                List.of("summary-cache"),
                new Paper.About(
                        "Summary Cache: A Scalable Wide-Area Web Cache Sharing Protocol",
                        "Fan, Cao, Almeida and Broder, IEEE/ACM Transactions on Networking 8(3), 2000",
                        "The trace is synthetic, with the length, footprint and best hit ratio of the paper's DEC trace. As in the paper, messages and bytes count queries and updates, but no replies."),
                Stream.of(sharing(), summaries(), scale()).flatMap(List::stream).toList(),
                plots());
    }

    private static List<Claim> sharing() {
        return List.of(
                new Claim(
                        "Fig. 1",
                        "Simple and single-copy sharing come close to one global cache.",
                        "about the same hit ratio",
                        "both have 95% of the global cache's hits at every size",
                        runs -> Finding.ofEach(SIZES, size -> {
                            double simple = hitRatio(runs.at("simple", size));
                            double single = hitRatio(runs.at("single copy", size));
                            double global = hitRatio(runs.at("global", size));
                            return Finding.of(
                                    "at " + size + ", " + percent(simple) + " and " + percent(single) + " against "
                                            + percent(global),
                                    Math.min(simple, single) >= 0.95 * global);
                        })),
                new Claim(
                        "Fig. 2",
                        "The loss of hits grows about linearly with the update threshold.",
                        "almost linear from 0.1% to 10%",
                        "from 1% on, the loss for each point of threshold is within a quarter of that at 10%",
                        runs -> Finding.ofEach(
                                THRESHOLDS.subList(1, THRESHOLDS.size()),
                                threshold -> Finding.of(
                                        percent(loss(runs, threshold)) + " at " + threshold,
                                        isNear(
                                                ratio(loss(runs, threshold), loss(runs, "10%")),
                                                Share.parse(threshold).fraction() / 0.1,
                                                0.25)))),
                new Claim(
                        "Fig. 2",
                        "A threshold of 1% loses few hits.",
                        "0.1% to 1.7% of the hits",
                        "at most 1.7% are lost",
                        runs -> Finding.of(percent(loss(runs, "1%")), loss(runs, "1%") <= 0.017)));
    }

    private static List<Claim> summaries() {
        return List.of(
                new Claim(
                        "Fig. 5",
                        "Bloom summaries hit as often as an exact directory.",
                        "virtually the same",
                        "each load factor is within 1% of the directory's hits",
                        runs -> forBlooms(
                                runs,
                                bloom -> ratio(hitRatio(bloom), hitRatio(runs.one("exact"))),
                                Prose::percent,
                                share -> isNear(share, 1, 0.01))),
                new Claim(
                        "Fig. 6",
                        "Server names give far more false hits than Bloom summaries.",
                        "much higher",
                        "they give ten times as many as each filter",
                        runs -> forBlooms(
                                runs,
                                bloom -> ratio(
                                        runs.one("server names").number("false_hits"), bloom.number("false_hits")),
                                times -> number(times) + " times",
                                times -> times >= 10)),
                new Claim(
                                "Fig. 7",
                                "Bloom summaries send far fewer messages than ICP.",
                                "25 to 60 times fewer",
                                "each load factor sends at least 25 times fewer",
                                runs -> forBlooms(
                                        runs,
                                        bloom -> ratio(messages(runs.one("icp")), messages(bloom)),
                                        times -> number(times) + " times",
                                        times -> times >= 25))
                        .fallsShortBecause(
                                "Every candidate is asked, so a remote hit on a popular object costs several queries, and the smallest filter adds its false hits to them."),
                new Claim(
                        "Fig. 8",
                        "Bloom summaries send fewer bytes than ICP.",
                        "55% to 64% fewer",
                        "each load factor saves at least 55%",
                        runs -> forBlooms(
                                runs,
                                bloom -> 1 - ratio(bytes(bloom), bytes(runs.one("icp"))),
                                Prose::percent,
                                saved -> saved >= 0.55)),
                new Claim(
                                "Table III",
                                "The peers' summaries take a small share of a proxy's cache size.",
                                "0.19%, 0.38% and 0.75% for load factors 8, 16 and 32; 2.8% for exact",
                                "each is within a tenth of the paper's figure",
                                runs -> Finding.ofEach(
                                        List.of(
                                                new Stated("bloom 8", 0.0019),
                                                new Stated("bloom 16", 0.0038),
                                                new Stated("bloom 32", 0.0075),
                                                new Stated("exact", 0.028)),
                                        stated -> {
                                            double share = memoryShare(form(runs, stated.form));
                                            return Finding.of(
                                                    stated.form + ": " + percent(share),
                                                    isNear(share, stated.share, 0.1));
                                        }))
                        .fallsShortBecause(
                                "An exact directory grows with the number of copies, and this workload's copies are larger, and so fewer, than the paper's 8 KB."));
    }

    private static List<Claim> scale() {
        return List.of(
                new Claim(
                        "Section V-C",
                        "False positives at 6, 8, 12 and 16 bits an object, with 4, 6, 8 and 11 hashes.",
                        "0.0561; 0.0215; 0.00314; 0.000458",
                        "a real filter of 100,000 objects comes within a tenth of each",
                        runs -> Finding.ofEach(
                                List.of(
                                        new Example(6, 4, 0.0561),
                                        new Example(8, 6, 0.0215),
                                        new Example(12, 8, 0.00314),
                                        new Example(16, 11, 0.000458)),
                                example -> {
                                    double rate = FilterTrial.falsePositiveRate(example.loadFactor, example.hashes);
                                    return Finding.of(number(rate), isNear(rate, example.rate, 0.1));
                                })),
                new Claim(
                                "Section V-F",
                                "With 100 proxies, load factor 16 and 10 hashes, false hits and updates stay few.",
                                "under 0.06 messages a request, by extrapolation",
                                "they stay under 0.06 with each update rule",
                                runs -> Finding.ofEach(runs.values("hundred"), rule -> {
                                    ScenarioResult hundred = runs.at("hundred", rule);
                                    if (hundred.count("updates") == 0) {
                                        return Finding.of(
                                                "nothing is published" + (rule.isEmpty() ? "" : " at " + rule));
                                    }
                                    return Finding.of(
                                            number(perRequest(hundred, "false_hits")) + " false hits and "
                                                    + number(perRequest(hundred, "updates")) + " updates a request"
                                                    + (rule.isEmpty() ? "" : " at " + rule),
                                            perRequest(hundred, "false_hits", "updates") < 0.06);
                                }))
                        .fallsShortBecause(
                                "The paper reckons with a million objects in each cache, and this trace fills one with a few thousand. Then 1% is an update every few dozen requests, while in 10,000 requests a cache turns over and its summary is wrong."));
    }

    private static List<Plot> plots() {
        return List.of(
                Plot.lines(
                        "Fig. 1: hit ratio by way of sharing",
                        "cache size, of the footprint",
                        "hit ratio (%)",
                        SIZES,
                        List.of("no sharing", "simple", "single copy", "global"),
                        (runs, way, size) -> 100 * hitRatio(runs.at(way, size))),
                Plot.bars(
                        "Fig. 2: the cost of late updates",
                        "update threshold",
                        "share of the requests (%)",
                        THRESHOLDS,
                        List.of("false misses", "false hits"),
                        (runs, error, threshold) ->
                                100 * perRequest(runs.at("delayed", threshold), error.replace(' ', '_'))),
                byForm("Fig. 5: hit ratio", "hit ratio (%)", form -> 100 * hitRatio(form)),
                byForm("Fig. 6: false hits", "per 100 requests", form -> 100 * perRequest(form, "false_hits"))
                        .onLogScale(),
                byForm("Fig. 7: queries and updates", "messages per request", SummaryCachePaper::messages)
                        .onLogScale(),
                byForm("Fig. 8: bytes of queries and updates", "bytes per request", SummaryCachePaper::bytes));
    }

    private static Plot byForm(String title, String yLabel, ToDoubleFunction<ScenarioResult> metric) {
        return Plot.bars(
                title,
                "summary",
                yLabel,
                FORMS,
                MEASURED,
                (runs, series, name) -> metric.applyAsDouble(form(runs, name)));
    }

    private static Finding forBlooms(
            Runs runs, ToDoubleFunction<ScenarioResult> metric, Function<Double, String> text, Predicate<Double> test) {
        return Finding.ofEach(BLOOMS, name -> {
            double value = metric.applyAsDouble(form(runs, name));
            return Finding.of(name + ": " + text.apply(value), test.test(value));
        });
    }

    private static ScenarioResult form(Runs runs, String name) {
        return BLOOMS.contains(name) ? runs.at("bloom", name.substring(name.indexOf(' ') + 1)) : runs.one(name);
    }

    private static double loss(Runs runs, String threshold) {
        return 1 - ratio(hitRatio(runs.at("delayed", threshold)), hitRatio(runs.one("icp")));
    }

    private static double messages(ScenarioResult scenario) {
        return perRequest(scenario, "queries", "updates");
    }

    private static double bytes(ScenarioResult scenario) {
        return Post.QUERY_BYTES * perRequest(scenario, "queries") + perRequest(scenario, "update_bytes");
    }

    /** The paper's table leaves out a proxy's own counters, which our results include. */
    private static double memoryShare(ScenarioResult scenario) {
        double share = ratio(
                scenario.number("summary_bytes_per_proxy") * scenario.number("proxies"),
                scenario.number("cache_bytes"));
        FilterSizing anyFilter = new FilterSizing(1, scenario.proxies().size(), Byte.SIZE, 1);
        return scenario.family().equals("bloom")
                ? share * (1 - (double) anyFilter.counterBytes() / (double) anyFilter.memoryBytes())
                : share;
    }
}
