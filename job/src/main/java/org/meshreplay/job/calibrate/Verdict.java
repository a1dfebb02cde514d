package org.meshreplay.job.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Stream;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.Footing;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.report.TimeChart;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;

/** Says how well a fitted study explains the later part of its log, and why not if it does not. */
record Verdict(
        Server server,
        Sample sample,
        Periods periods,
        Results checked,
        List<Finding> findings,
        boolean sizeIsFromWholeLog) {
    private static final int MOST_SIZES_SHOWN = 24;

    /** Any cache that is small enough agrees with a log that has no hits. */
    boolean isExplained() {
        return Footing.explainsLog(today()) && today().count("logged_hits") > 0;
    }

    /** The first lines of the study. */
    List<String> heading() {
        return List.of(
                isExplained()
                        ? "The fleet as it runs today, fitted to its logs by `meshreplay calibrate`."
                        : "THIS LOG IS NOT EXPLAINED. This is only the nearest study that `meshreplay calibrate` found.",
                "On the log's later part the hit ratio is " + Prose.percent(Footing.hitRatioAsLogged(today()))
                        + " against a logged " + Prose.percent(Footing.loggedHitRatio(today())) + ", and "
                        + Prose.percent(Footing.agreement(today())) + " of the requests agree.");
    }

    Briefing briefing() {
        long proxies = today().count("proxies");
        String caches =
                proxies + (server == Server.OTHER ? "" : " " + server.label()) + (proxies == 1 ? " cache" : " caches");
        List<String> sentences = new ArrayList<>();
        if (!isExplained()) {
            sentences.add(likelyCause());
        }
        sentences.add(
                today().count("logged") == 0
                        ? "No line of the log's later part says hit or miss."
                        : Footing.againstLog(today()));
        sentences.add("That is for the log from " + Spell.time(periods.checkFromMicros()) + " on"
                + (sizeIsFromWholeLog
                        ? ". The fit did not see that part, but for the size: the earlier part showed no eviction."
                        : ", which the fit did not see.")
                + " The first " + Spell.time(periods.warmUpMicros()) + " were a warm-up.");
        if (server == Server.OTHER) {
            sentences.add(
                    "The caches are taken to be plain. For nginx or Varnish, give trace.log-format or --set cache.like.");
        }
        if (server.isModelled()
                && sample.facts().lifetimes() == 0
                && !sample.fleet().trace().containsKey("log-format")) {
            sentences.add(
                    "If the lines also have times and headers, give the server's format as trace.log-format for a closer fit.");
        }
        return new Briefing(
                isExplained() ? "The log is explained by " + caches + sizes() + "." : "This log is not explained.",
                sentences,
                List.of(new Briefing.Section(
                        "What the log shows of the caches",
                        List.of(),
                        findings.isEmpty() ? null : table(),
                        List.of(overTime()))));
    }

    private String sizes() {
        LongSummaryStatistics sizes = today().proxies().stream()
                .mapToLong(ScenarioResult.Proxy::cacheBytes)
                .summaryStatistics();
        boolean open = findings.stream()
                .anyMatch(finding ->
                        finding.key().equals("cache.size") && finding.basis().startsWith("at least"));
        double scale = 1 / checked.trace().sample();
        return " of " + (open ? "at least " : "") + Units.formatBytes(scale * (double) sizes.getMin())
                + (sizes.getMin() < sizes.getMax() ? " to " + Units.formatBytes(scale * (double) sizes.getMax()) : "");
    }

    private String likelyCause() {
        ScenarioResult today = today();
        double errors = 1 - Footing.agreement(today);
        if (today.count("logged_hits") == 0) {
            return "It shows no hit in its later part. Most likely caching is off, or the responses forbid it.";
        }
        if (periods.unseenHits() > errors / 2) {
            return Prose.percent(periods.unseenHits())
                    + " of the requests are hits on objects that their proxy had not logged before. Most likely"
                    + " the caches took longer to fill than the log lasts, the log leaves requests out, or the cache's key ignores part of the URL.";
        }
        if (today.number("logged") < 0.9 * today.number("requests")) {
            return "Only " + Prose.percent(today.number("logged") / today.number("requests"))
                    + " of the requests say hit or miss. Most likely"
                    + " the others do not go through the cache, and should be left out of the log.";
        }
        if (today.number("uncacheable") / today.number("requests") > 1 - Footing.loggedHitRatio(today)) {
            return "The log has hits among requests that the replay takes for uncacheable. Most likely the caches ignore headers, for"
                    + " which there is trace.use-headers, or store errors, redirects or ranges, of which a cache.like covers the last.";
        }
        return "Objects are hits and misses in an order that no cache which was tried gives. Most likely one file holds several"
                + " caches' requests, responses vary by a header or a cookie, copies are purged, or a setting that you gave is wrong.";
    }

    private Briefing.Table table() {
        List<List<String>> rows = new ArrayList<>();
        int sizes = 0;
        for (Finding finding : findings) {
            if (!finding.key().startsWith("cache.sizes.") || sizes++ < MOST_SIZES_SHOWN) {
                rows.add(List.of(finding.key(), finding.value(), finding.basis()));
            }
        }
        if (sizes > MOST_SIZES_SHOWN) {
            rows.add(List.of("cache.sizes", sizes - MOST_SIZES_SHOWN + " more", "see " + Calibration.FILE));
        }
        return new Briefing.Table(List.of("setting", "value", "how well it is known"), rows, true);
    }

    private PaperReport.Figure overTime() {
        return TimeChart.of(
                "Replay and log, in the part that was checked",
                "% of requests",
                today().timeline(),
                List.of(
                        share("Hits in the log", Counter.REQUESTS, Counter.LOGGED_HITS),
                        share("Hits in the replay", Counter.REQUESTS, Counter.LOCAL_HITS),
                        share("Requests that agree", Counter.LOGGED, Counter.AGREED)));
    }

    private PaperReport.Series share(String name, Counter whole, Counter... parts) {
        return TimeChart.series(
                name,
                today().timeline(),
                counts -> 100.0
                        * (double) Stream.of(parts)
                                .mapToLong(part -> counts[part.ordinal()])
                                .sum()
                        / (double) counts[whole.ordinal()]);
    }

    private ScenarioResult today() {
        return checked.scenarios().get(0);
    }
}
