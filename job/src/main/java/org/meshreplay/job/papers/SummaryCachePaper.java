package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.number;
import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.isBetween;
import static org.meshreplay.job.papers.Metrics.isNear;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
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

    private static final int SEEDS = 3;
    private static final int TABLE_PEERS = 15;

    /** Section V-F reckons with so many proxies, each of which holds so many objects in so many bytes. */
    private static final int HUNDRED = 100;

    private static final double MILLION = 1e6;
    private static final double EIGHT_GB = 8e9;

    /** The two ways to count a summary's queries. They are the same for ICP. */
    private enum Counting {
        /** Section V-D: one for a remote hit, however many proxies have a copy, and one for each false or stale hit. */
        PAPERS("as the paper counts"),
        OURS("every candidate asked");

        private final String label;

        Counting(String label) {
            this.label = label;
        }

        double queries(ScenarioResult scenario) {
            return this == PAPERS && !scenario.family().equals("icp")
                    ? perRequest(scenario, "remote_hits", "false_hits", "stale_hits")
                    : perRequest(scenario, "queries");
        }

        double messages(ScenarioResult scenario) {
            return queries(scenario) + perRequest(scenario, "updates");
        }

        double bytes(ScenarioResult scenario) {
            return Post.QUERY_BYTES * queries(scenario) + perRequest(scenario, "update_bytes");
        }
    }

    private SummaryCachePaper() {}

    static Paper paper() {
        return new Paper(
                List.of("summary-cache"),
                new Paper.About(
                        "Summary Cache: A Scalable Wide-Area Web Cache Sharing Protocol",
                        "Fan, Cao, Almeida and Broder, IEEE/ACM Transactions on Networking 8(3), 2000",
                        "The trace is synthetic, with the length, footprint, best hit ratios and mean stored object of the paper's DEC trace. As in the paper, Figs. 7 and 8 count queries and updates, but no replies. Tables II, IV and V come from the runs in the folders wisconsin-25 to wisconsin-10, and the paper's counts are given less those of its runs without ICP."),
                Stream.of(sharing(), summaries(), sizes(), PrototypeTables.claims())
                        .flatMap(List::stream)
                        .toList(),
                plots(),
                new Paper.Routine(SEEDS, PrototypeTables.STUDIES, List.of()));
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
                                "A threshold of 1% loses about as many hits as on the paper's traces.",
                                "0.1% to 1.7% of the hits, by trace, with DEC's the highest",
                                "the loss is in that range",
                                runs -> Finding.of(
                                        percent(loss(runs, "1%")), isBetween(loss(runs, "1%"), 0.001, 0.017)))
                        .fallsShortBecause(
                                "It loses fewer. A hit is lost only if another proxy stored the object since its last update. The workload's proxies draw their objects independently, so such copies are in no special demand, and give under 0.5% of the remote hits."));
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
                                        share -> isNear(share, 1, 0.01)))
                        .followsFromArithmetic(
                                "A filter matches whatever the directory lists, and both are published at the same moments."),
                new Claim(
                                "Fig. 6",
                                "Server names give far more false hits than Bloom summaries.",
                                "much higher",
                                "they give ten times as many as each filter",
                                runs -> forBlooms(
                                        runs,
                                        bloom -> ratio(
                                                runs.one("server names").number("false_hits"),
                                                bloom.number("false_hits")),
                                        times -> number(times) + " times",
                                        times -> times >= 10))
                        .followsFromInputs("The workload sets how many objects share a server's name."),
                new Claim(
                                "Fig. 7",
                                "Bloom summaries send far fewer messages than ICP.",
                                "25 to 60 times fewer",
                                "each load factor is in that range, with queries counted as in Section V-D",
                                runs -> byBothCountings(
                                        runs,
                                        (counting, bloom) ->
                                                ratio(counting.messages(runs.one("icp")), counting.messages(bloom)),
                                        times -> number(times) + " times",
                                        times -> isBetween(times, 25, 60)))
                        .fallsShortBecause(
                                "At load factor 8, each of 15 filters matches nearly 3% of the objects that it lacks, and these false hits are over half of all the messages."),
                new Claim(
                                "Fig. 8",
                                "Bloom summaries send fewer bytes than ICP.",
                                "55% to 64% fewer",
                                "each load factor is in that range, with queries counted as in Section V-D",
                                runs -> byBothCountings(
                                        runs,
                                        (counting, bloom) ->
                                                1 - ratio(counting.bytes(bloom), counting.bytes(runs.one("icp"))),
                                        Prose::percent,
                                        saved -> isBetween(saved, 0.55, 0.64)))
                        .fallsShortBecause(
                                "The smaller filters save more than the paper's did. Most of the bytes are updates, and the fuller a filter is, the fewer of its bits an object changes."));
    }

    private static List<Claim> sizes() {
        return List.of(
                Claim.near(
                                "Table III",
                                "The filters of 15 peers take a small share of a proxy's cache size.",
                                Prose::percent,
                                Tolerance.share(0.1),
                                List.of(
                                        memory("bloom 8", 0.0019),
                                        memory("bloom 16", 0.0038),
                                        memory("bloom 32", 0.0075)))
                        .followsFromArithmetic("A filter's size is computed from the cache's."),
                Claim.near(
                                "Table III",
                                "The exact directories of 15 peers take the share that they do on the DEC trace.",
                                Prose::percent,
                                Tolerance.share(0.1),
                                List.of(memory("exact", 0.028)))
                        .followsFromInputs("The workload sets the mean size of a stored object.")
                        .fallsShortBecause(
                                "Popular objects are the smaller ones and stay in more caches, so a copy averages 7.5 KB. The paper's figure implies 8.6 KB."),
                Claim.near(
                                "Section V-C",
                                "A filter's false positives fall exponentially with its bits for each object.",
                                Prose::number,
                                Tolerance.share(0.1),
                                List.of(
                                        trial(6, 4, 0.0561),
                                        trial(8, 6, 0.0215),
                                        trial(12, 8, 0.00314),
                                        trial(16, 11, 0.000458)))
                        .followsFromArithmetic(
                                "The paper's figures come from a formula, and ours from a real filter of 100,000 objects."),
                scalability());
    }

    static Claim scalability() {
        return new Claim(
                "Section V-F",
                "With 100 proxies of 8 GB, load factor 16 and 10 hashes, false hits and updates stay few.",
                "under 0.06 messages a request, by extrapolation",
                "they add up to less than that",
                runs -> Finding.ofEach(
                        atThePapersSize(runs),
                        hundred -> Finding.of(
                                number(perRequest(hundred, "false_hits")) + " false hits and "
                                        + number(perRequest(hundred, "updates")) + " updates a request",
                                perRequest(hundred, "false_hits", "updates") < 0.06)));
    }

    private static Stated memory(String form, double share) {
        return new Stated(form, share, runs -> memoryShare(form(runs, form)));
    }

    private static Stated trial(int loadFactor, int hashes, double rate) {
        return new Stated(
                loadFactor + " bits and " + hashes + " hashes",
                rate,
                runs -> FilterTrial.falsePositiveRate(loadFactor, hashes));
    }

    /** In smaller or emptier caches, 1% is an update every few requests, which says nothing about the paper's case. */
    private static List<ScenarioResult> atThePapersSize(Runs runs) {
        List<ScenarioResult> large = runs.counted("hundred")
                .filter(scenario -> scenario.count("proxies") >= HUNDRED
                        && scenario.number("cache_bytes") >= EIGHT_GB * scenario.number("proxies")
                        && scenario.number("requests") - scenario.number("local_hits")
                                >= MILLION * scenario.number("proxies"))
                .toList();
        if (large.isEmpty()) {
            throw new Unmeasured(
                    "Only a study of the paper's size can judge it: a scenario `hundred` with 100 proxies of 8 GB, and a trace that gives each a million objects to store.");
        }
        return large;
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
                byCounting("Fig. 7: queries and updates", "messages per request", Counting::messages)
                        .onLogScale(),
                byCounting("Fig. 8: bytes of queries and updates", "bytes per request", Counting::bytes));
    }

    private static Plot byCounting(String title, String yLabel, ToDoubleBiFunction<Counting, ScenarioResult> metric) {
        return Plot.bars(
                title,
                "summary",
                yLabel,
                FORMS,
                List.of(Counting.PAPERS.label, Counting.OURS.label),
                (runs, label, name) -> metric.applyAsDouble(
                        label.equals(Counting.PAPERS.label) ? Counting.PAPERS : Counting.OURS, form(runs, name)));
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

    /** Only the paper's counting is tested. */
    private static Finding byBothCountings(
            Runs runs,
            ToDoubleBiFunction<Counting, ScenarioResult> metric,
            Function<Double, String> text,
            Predicate<Double> test) {
        return Finding.ofEach(BLOOMS, name -> {
            double papers = metric.applyAsDouble(Counting.PAPERS, form(runs, name));
            double ours = metric.applyAsDouble(Counting.OURS, form(runs, name));
            return Finding.of(
                    name + ": " + text.apply(papers) + " (" + text.apply(ours) + " with " + Counting.OURS.label + ")",
                    test.test(papers));
        });
    }

    private static ScenarioResult form(Runs runs, String name) {
        return BLOOMS.contains(name) ? runs.at("bloom", name.substring(name.indexOf(' ') + 1)) : runs.one(name);
    }

    private static double loss(Runs runs, String threshold) {
        return 1 - ratio(hitRatio(runs.at("delayed", threshold)), hitRatio(runs.one("icp")));
    }

    /** For the table's 15 peers, whatever the fleet. It leaves out a proxy's own counters, which our results include. */
    private static double memoryShare(ScenarioResult scenario) {
        double share = ratio(
                        scenario.number("summary_bytes_per_proxy") * scenario.number("proxies"),
                        scenario.number("cache_bytes"))
                * ratio(TABLE_PEERS, scenario.number("proxies") - 1);
        FilterSizing anyFilter = new FilterSizing(1, scenario.proxies().size(), Byte.SIZE, 1);
        return scenario.family().equals("bloom")
                ? share * (1 - (double) anyFilter.counterBytes() / (double) anyFilter.memoryBytes())
                : share;
    }
}
