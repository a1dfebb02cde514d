package org.meshreplay.job.papers;

import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.request.RequestClass;

/** Shi and Mao (2005). */
final class PeerToPeerPaper {
    private static final List<String> LEVELS = List.of("building", "organisation", "host");
    private static final List<String> LOOKUPS = List.of("home1", "home2", "tuxedo", "geo", "pastry");
    private static final String BY_URL = "by url";
    private static final String BY_CONTENT = "by content";
    private static final double HITS_OF_HOME1 = 744_962;
    private static final Tolerance SHARES = Tolerance.points(5);
    private static final Tolerance TENTH = Tolerance.share(0.1);

    private static final String SAME_INTERESTS =
            "Our hosts all have the same interests, and the paper's neighbours share more: its buildings have 1.7 times the local hits of its hosts, and ours 1.3 times.";

    private PeerToPeerPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("peer-to-peer", "peer-to-peer-content"),
                new Paper.About(
                        "Performance evaluation of peer-to-peer Web caching systems",
                        "Shi and Mao, 2005",
                        "The trace is synthetic, with the paper's hosts, subnets, organisations and buildings. The lookups are compared on its static requests, and the first two claims come from the run in the folder peer-to-peer-content, which has all classes."),
                Stream.of(contentKeys(), hits(), times()).flatMap(List::stream).toList(),
                plots());
    }

    private static List<Claim> contentKeys() {
        return List.of(
                Claim.near(
                                "Fig. 4",
                                "Among buildings, content keys lift the hit ratio many times over.",
                                Prose::percent,
                                TENTH,
                                List.of(
                                        new Stated("by URL", 0.069, runs -> hitRatio(runs.one(BY_URL))),
                                        new Stated("by content", 0.62, runs -> hitRatio(withContentKeys(runs)))))
                        .followsFromInputs("The workload is given its shares of static and of repeated requests.")
                        .fallsShortBecause(
                                "The lifetimes of static objects are our choice. If no copy expires, URL keys give 6.7%."),
                Claim.near(
                                "Table 4",
                                "Dynamic and zero-lifetime content give most of the hits under content keys.",
                                Prose::percent,
                                SHARES,
                                List.of(new Stated("", 0.75, runs -> {
                                    ScenarioResult content = withContentKeys(runs);
                                    return ratio(
                                            classHits(content, "dynamic") + classHits(content, "zero-ttl"),
                                            hitRatio(content));
                                })))
                        .followsFromInputs("The workload is given each class's share of the requests."));
    }

    private static List<Claim> hits() {
        return List.of(
                gains("home1", List.of(0.252, 0.312, 0.575)),
                gains("home2", List.of(0.249, 0.320, 0.556)),
                gains("tuxedo", List.of(0.149, 0.178, 0.478)),
                Claim.near(
                                "Section 4.2.2",
                                "Tuxedo's digests find most of the remote hits.",
                                Prose::percent,
                                SHARES,
                                List.of(
                                        new Stated(
                                                "at 30 minutes", 0.90, runs -> found(runs.at("host digests", "30m"))),
                                        new Stated("at an hour", 0.87, runs -> found(runs.at("host digests", "1h")))))
                        .fallsShortBecause(
                                "Ours find more. An object's requests from different hosts are spread over the whole week, so few remote hits rest on a new copy. Digests that are sent every 12 hours still find 85%."),
                shareOfHome1("Asking only its own subnet, Geo reaches much of home1's hits.", "geo", 540_960)
                        .fallsShortBecause(SAME_INTERESTS),
                shareOfHome1("Among hosts, Tuxedo gives up some of home1's hits.", "tuxedo", 624_287));
    }

    private static List<Claim> times() {
        return List.of(
                Claim.near(
                        "Table 5",
                        "Among hosts, nearly all hits of Tuxedo and Geo are faster than the logged fetch.",
                        Prose::percent,
                        SHARES,
                        List.of(fasterHits("tuxedo", 0.983), fasterHits("geo", 0.987))),
                Claim.near(
                                "Table 5",
                                "Fewer hits beat the logged fetch under home1 and home2, and fewest under Pastry.",
                                Prose::percent,
                                SHARES,
                                List.of(
                                        fasterHits("home1", 0.776),
                                        fasterHits("home2", 0.584),
                                        fasterHits("pastry", 0.446)))
                        .fallsShortBecause(
                                "The order is the paper's, but more of our remote hits beat their fetch. Its Pastry has as many fast hits as local hits, so hardly any remote one was faster, while two in five of ours are. The servers' times are our choice."),
                new Claim(
                        "Table 6",
                        "Among hosts, Tuxedo and home1 give the best speed-up.",
                        "tuxedo: 1.38; home1: 1.37; geo: 1.23; home2: 1.1",
                        "each beats both Geo and home2",
                        runs -> {
                            double others = Math.max(speedUp(runs, "geo", "host"), speedUp(runs, "home2", "host"));
                            return Finding.of(
                                    Stream.of("tuxedo", "home1", "geo", "home2")
                                            .map(lookup -> lookup + ": " + Prose.number(speedUp(runs, lookup, "host")))
                                            .collect(Collectors.joining("; ")),
                                    speedUp(runs, "tuxedo", "host") > others,
                                    speedUp(runs, "home1", "host") > others);
                        }),
                Claim.near(
                                "Table 6",
                                "Among hosts, sharing speeds cacheable requests up by these factors.",
                                Prose::number,
                                TENTH,
                                List.of(
                                        speedUpOf("tuxedo", 1.38),
                                        speedUpOf("home1", 1.37),
                                        speedUpOf("geo", 1.23),
                                        speedUpOf("home2", 1.10)))
                        .fallsShortBecause(
                                "Geo has too few hits. The paper does not give the hop time that it assumes for home2: ours is a link's round trip, and with no routing at all home2 reaches 1.06."),
                Claim.near(
                                "Table 6",
                                "Pastry's routing makes sharing slower than not sharing.",
                                Prose::number,
                                TENTH,
                                List.of(speedUpOf("pastry", 0.74)))
                        .fallsShortBecause(
                                "It is slower, and by more than in the paper. Each of our hops takes a round trip of Table 2; with half of one, the speed-up is 0.80."));
    }

    /** {@code stated} follows {@link #LEVELS}. */
    private static Claim gains(String lookup, List<Double> stated) {
        return Claim.near(
                        "Table 3",
                        "Under " + lookup + ", peer share gain grows as the peers get finer.",
                        Prose::percent,
                        SHARES,
                        LEVELS.stream()
                                .map(level -> new Stated(
                                        level + "s",
                                        stated.get(LEVELS.indexOf(level)),
                                        runs -> gain(runs, lookup, level)))
                                .toList())
                .fallsShortBecause(SAME_INTERESTS);
    }

    /** Table 5 counts each lookup's hits. */
    private static Claim shareOfHome1(String statement, String lookup, double statedHits) {
        return Claim.near(
                "Table 5",
                statement,
                Prose::percent,
                SHARES,
                List.of(new Stated(
                        "",
                        statedHits / HITS_OF_HOME1,
                        runs -> ratio(hitRatio(runs.one("host " + lookup)), hitRatio(runs.one("host home1"))))));
    }

    private static Stated fasterHits(String lookup, double stated) {
        return new Stated(lookup, stated, runs -> {
            ScenarioResult scenario = runs.one("host " + lookup);
            return ratio(scenario.number("faster_hits"), scenario.number("timed_hits"));
        });
    }

    private static Stated speedUpOf(String lookup, double stated) {
        return new Stated(lookup, stated, runs -> speedUp(runs, lookup, "host"));
    }

    private static List<Plot> plots() {
        return List.of(
                Plot.bars(
                        "Fig. 4: hit ratio with URL keys",
                        "peers",
                        "hit ratio (%)",
                        List.of("central", "building", "organisation", "host"),
                        List.of("one cache", "home1", "home2", "tuxedo", "geo", "pastry"),
                        (runs, lookup, level) ->
                                100 * hitRatio(runs.one(lookup.equals("one cache") ? level : level + " " + lookup))),
                Plot.bars(
                        "Table 4: hits by class with content keys, among buildings",
                        "class",
                        "share of all requests (%)",
                        Stream.of(RequestClass.values())
                                .map(RequestClass::label)
                                .toList(),
                        List.of("home1"),
                        (runs, lookup, label) -> 100 * classHits(withContentKeys(runs), label)),
                Plot.bars(
                        "Table 3: peer share gain",
                        "peers",
                        "remote share of the hits (%)",
                        LEVELS,
                        LOOKUPS,
                        (runs, lookup, level) -> 100 * gain(runs, lookup, level)),
                Plot.bars(
                        "Table 6: speed-up",
                        "peers",
                        "speed-up over no sharing",
                        LEVELS,
                        LOOKUPS,
                        PeerToPeerPaper::speedUp));
    }

    /** Without digests in the trace, content keys change nothing, which must not pass for a finding. */
    private static ScenarioResult withContentKeys(Runs runs) {
        ScenarioResult content = runs.one(BY_CONTENT);
        if (content.count("uncacheable") == runs.one(BY_URL).count("uncacheable")) {
            throw new Unmeasured("It needs a trace whose uncacheable requests have a content digest.");
        }
        return content;
    }

    private static double classHits(ScenarioResult scenario, String label) {
        return ofClass(scenario, label, any -> any.localHits() + any.remoteHits()) / scenario.number("requests");
    }

    private static double gain(Runs runs, String lookup, String level) {
        ScenarioResult scenario = runs.one(level + " " + lookup);
        return ratio(perRequest(scenario, "remote_hits"), hitRatio(scenario));
    }

    private static double found(ScenarioResult scenario) {
        return ratio(perRequest(scenario, "remote_hits"), perRequest(scenario, "remote_hits", "false_misses"));
    }

    /** Section 4.3 times only what a cache with URL keys acts on. */
    private static double speedUp(Runs runs, String lookup, String level) {
        return ratio(cacheableMicros(runs.one(level + " no sharing")), cacheableMicros(runs.one(level + " " + lookup)));
    }

    private static double cacheableMicros(ScenarioResult scenario) {
        return ofClass(scenario, RequestClass.CACHEABLE.label(), ScenarioResult.ByClass::responseMicros);
    }

    private static double ofClass(ScenarioResult scenario, String label, ToLongFunction<ScenarioResult.ByClass> count) {
        return scenario.classes().stream()
                .filter(any -> any.name().equals(label))
                .mapToLong(count)
                .sum();
    }
}
