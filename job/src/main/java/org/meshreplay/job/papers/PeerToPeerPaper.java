package org.meshreplay.job.papers;

import static org.meshreplay.job.Prose.percent;
import static org.meshreplay.job.papers.Metrics.hitRatio;
import static org.meshreplay.job.papers.Metrics.perRequest;
import static org.meshreplay.job.papers.Metrics.ratio;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.papers.Claim.Finding;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.request.RequestClass;

/** Shi and Mao (2005). */
final class PeerToPeerPaper {
    private static final List<String> LEVELS = List.of("building", "organisation", "host");
    private static final List<String> AT_EVERY_LEVEL = List.of("home1", "home2", "tuxedo");
    private static final List<String> LOOKUPS = List.of("home1", "home2", "tuxedo", "geo", "pastry");
    private static final String CONTENT = "building content";

    private PeerToPeerPaper() {}

    static Paper paper() {
        return new Paper(
                List.of("peer-to-peer"),
                new Paper.About(
                        "Performance evaluation of peer-to-peer Web caching systems",
                        "Shi and Mao, 2005",
                        "The trace is synthetic, with the paper's hosts, subnets, organisations and buildings. Its shares of each class and of repeated content are inputs, so the first two claims test the replay and not the paper's trace."),
                Stream.concat(hits().stream(), lookups().stream()).toList(),
                plots());
    }

    private static List<Claim> hits() {
        return List.of(
                new Claim(
                        "Fig. 4",
                        "Content keys lift the hit ratio many times over.",
                        "6.9% to 62.0% among buildings",
                        "both ratios are within 5 points of the paper's",
                        runs -> {
                            double byUrl = hitRatio(runs.one("building home1"));
                            double byContent = hitRatio(withContentKeys(runs));
                            return Finding.of(
                                    percent(byUrl) + " to " + percent(byContent),
                                    Math.abs(byUrl - 0.069) <= 0.05,
                                    Math.abs(byContent - 0.62) <= 0.05);
                        }),
                new Claim(
                        "Table 4",
                        "Most of that gain is in dynamic and zero-lifetime content.",
                        "about 75%",
                        "these two have over half the hits of the uncacheable classes",
                        runs -> {
                            ScenarioResult content = withContentKeys(runs);
                            double share = ratio(
                                    classHits(content, "dynamic") + classHits(content, "zero-ttl"),
                                    hitRatio(content) - classHits(content, "cacheable"));
                            return Finding.of(percent(share), share > 0.5);
                        }),
                new Claim(
                        "Table 3",
                        "Peer share gain grows from buildings through organisations to hosts.",
                        "home1: 25.2%, 31.2%, 57.5%; home2: 24.9%, 32.0%, 55.6%; tuxedo: 14.9%, 17.8%, 47.8%",
                        "it grows at each step under each lookup",
                        runs -> Finding.ofEach(AT_EVERY_LEVEL, lookup -> {
                            List<Double> gains = LEVELS.stream()
                                    .map(level -> gain(runs, lookup, level))
                                    .toList();
                            return Finding.of(
                                    lookup + ": "
                                            + gains.stream().map(Prose::percent).collect(Collectors.joining(", ")),
                                    gains.get(0) < gains.get(1) && gains.get(1) < gains.get(2));
                        })));
    }

    private static List<Claim> lookups() {
        return List.of(
                new Claim(
                        "Section 4.2.2",
                        "Tuxedo's digests find most of the remote hits.",
                        "90% at 30 minutes; 87% at an hour",
                        "each share is at most 5 points below the paper's",
                        runs -> {
                            double halfHourly = found(runs.at("host digests", "30m"));
                            double hourly = found(runs.at("host digests", "1h"));
                            return Finding.of(
                                    percent(halfHourly) + "; " + percent(hourly), halfHourly >= 0.85, hourly >= 0.82);
                        }),
                new Claim(
                        "Section 4.2.2",
                        "Asking only its own subnet, Geo reaches much of home1's hits.",
                        "about two thirds",
                        "it reaches from 55% to 80%",
                        runs -> {
                            double share = ratio(hitRatio(runs.one("host geo")), hitRatio(runs.one("host home1")));
                            return Finding.of(percent(share), share >= 0.55 && share <= 0.8);
                        }),
                new Claim(
                                "Table 6",
                                "Among hosts, Tuxedo and home1 give the best speed-up.",
                                "tuxedo 1.38; home1 1.37; geo 1.23; home2 1.10",
                                "each beats both Geo and home2",
                                runs -> {
                                    double others =
                                            Math.max(speedUp(runs, "geo", "host"), speedUp(runs, "home2", "host"));
                                    return Finding.of(
                                            Stream.of("tuxedo", "home1", "geo", "home2")
                                                    .map(lookup ->
                                                            lookup + " " + exactly(speedUp(runs, lookup, "host")))
                                                    .collect(Collectors.joining("; ")),
                                            speedUp(runs, "tuxedo", "host") > others,
                                            speedUp(runs, "home1", "host") > others);
                                })
                        .fallsShortBecause(
                                "Remote hits are 3% of all requests or less, so every speed-up is near 1; the paper's cannot be over all requests either. Summaries also keep listing expired copies, and asking for those costs Tuxedo and home1 more than their hits save."),
                new Claim(
                        "Table 6",
                        "Pastry's routing makes sharing slower than not sharing.",
                        "a speed-up of 0.74",
                        "its speed-up is below 1, and below that of direct routing",
                        runs -> {
                            double pastry = speedUp(runs, "pastry", "host");
                            double direct = speedUp(runs, "home2", "host");
                            return Finding.of(
                                    exactly(pastry) + ", against " + exactly(direct) + " with direct routing",
                                    pastry < Math.min(1, direct));
                        }),
                new Claim(
                                "Table 5",
                                "Among hosts, nearly all of Tuxedo's hits are faster than the logged fetch, and far fewer of Pastry's.",
                                "98.3% against 44.6%",
                                "over 90% of Tuxedo's are, and a quarter fewer of Pastry's",
                                runs -> {
                                    double tuxedo = faster(runs.one("host tuxedo"));
                                    double pastry = faster(runs.one("host pastry"));
                                    return Finding.of(
                                            percent(tuxedo) + " against " + percent(pastry),
                                            tuxedo > 0.9,
                                            pastry < 0.75 * tuxedo);
                                })
                        .fallsShortBecause(
                                "Tuxedo asks about five peers with expired copies for each remote hit, and those round trips make its hits as slow as Pastry's hops do."));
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
        ScenarioResult content = runs.one(CONTENT);
        if (content.count("uncacheable") == runs.one("building home1").count("uncacheable")) {
            throw new Unmeasured("It needs a trace whose uncacheable requests have a content digest.");
        }
        return content;
    }

    private static double classHits(ScenarioResult scenario, String label) {
        return scenario.classes().stream()
                        .filter(any -> any.name().equals(label))
                        .mapToDouble(any -> (double) (any.localHits() + any.remoteHits()))
                        .sum()
                / scenario.number("requests");
    }

    private static double gain(Runs runs, String lookup, String level) {
        ScenarioResult scenario = runs.one(level + " " + lookup);
        return ratio(perRequest(scenario, "remote_hits"), hitRatio(scenario));
    }

    private static double found(ScenarioResult scenario) {
        return ratio(perRequest(scenario, "remote_hits"), perRequest(scenario, "remote_hits", "false_misses"));
    }

    private static double faster(ScenarioResult scenario) {
        return ratio(scenario.number("faster_hits"), scenario.number("timed_hits"));
    }

    private static String exactly(double speedUp) {
        return String.format(Locale.ROOT, "%.3f", speedUp);
    }

    private static double speedUp(Runs runs, String lookup, String level) {
        return runs.one(level + " " + lookup).number("speed_up");
    }
}
