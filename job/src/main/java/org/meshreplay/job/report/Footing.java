package org.meshreplay.job.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** What a run's figures stand on: the cache size that it took, and how close it came to the hits that the log shows. */
@Internal
public final class Footing {
    private static final double LEAST_AGREEMENT = 0.9;
    private static final double MOST_ERROR = 0.05;

    private Footing() {}

    /** A sentence for each, where the results tell. */
    public static List<String> of(Results results) {
        return of(results.scenarios());
    }

    public static List<String> of(ScenarioResult scenario) {
        return of(List.of(scenario));
    }

    private static List<String> of(List<ScenarioResult> scenarios) {
        List<String> sentences = new ArrayList<>();
        sizeOf(scenarios).ifPresent(sentences::add);
        scenarios.stream()
                .filter(scenario -> scenario.number("logged") > 0)
                .min(Comparator.comparingDouble(scenario -> 1 - agreement(scenario) + Math.abs(error(scenario))))
                .ifPresent(nearest -> sentences.add(againstLog(nearest)
                        + (explainsLog(nearest)
                                ? ""
                                : " `meshreplay calibrate` looks for the caches that explain the log.")));
        return sentences;
    }

    /** Whether the scenarios' proxies differ in their sizes. */
    public static boolean sizesDiffer(Results results) {
        return results.scenarios().stream().map(Footing::sizesIn).distinct().count() > 1;
    }

    public static String againstLog(ScenarioResult scenario) {
        return "The log itself shows a hit ratio of " + Words.percent(loggedHitRatio(scenario)) + ". The replay of "
                + Words.name(scenario)
                + " has " + Words.percent(hitRatioAsLogged(scenario)) + ", and agrees with the log on "
                + Words.percent(agreement(scenario))
                + (scenario.number("logged") < scenario.number("requests")
                        ? " of the " + Words.count(scenario.count("logged"), "request", "requests")
                                + " that say hit or miss."
                        : " of the requests.")
                + (scenario.number("remote_hits") > 0 ? " Both ratios leave out hits at other caches." : "");
    }

    /** Whether a replay is close enough to the log for advice to rest on it. */
    public static boolean explainsLog(ScenarioResult scenario) {
        return agreement(scenario) >= LEAST_AGREEMENT && Math.abs(error(scenario)) <= MOST_ERROR;
    }

    public static double agreement(ScenarioResult scenario) {
        return scenario.number("agreed") / scenario.number("logged");
    }

    public static double loggedHitRatio(ScenarioResult scenario) {
        return scenario.number("logged_hits") / scenario.number("requests");
    }

    /** nginx logs a revalidation that its client waits for as a kind of hit, where the replay counts an origin fetch. */
    public static double hitRatioAsLogged(ScenarioResult scenario) {
        boolean waitsToRevalidate = scenario.settings().get("cache") instanceof Map<?, ?> cache
                && "nginx".equals(cache.get("like"))
                && !"background".equals(cache.get("serve-stale"));
        return (scenario.number("local_hits") + (waitsToRevalidate ? scenario.number("revalidations") : 0))
                / scenario.number("requests");
    }

    private static double error(ScenarioResult scenario) {
        return hitRatioAsLogged(scenario) - loggedHitRatio(scenario);
    }

    private static Optional<String> sizeOf(List<ScenarioResult> scenarios) {
        LongSummaryStatistics sizes = scenarios.stream()
                .flatMap(scenario -> sizesIn(scenario).stream())
                .mapToLong(Long::longValue)
                .summaryStatistics();
        if (sizes.getCount() == 0) {
            return Optional.empty();
        }
        if (sizes.getMin() < sizes.getMax()) {
            return Optional.of(
                    "A proxy's cache has from " + spelled(sizes.getMin()) + " to " + spelled(sizes.getMax()) + ".");
        }
        String share = scenarios.get(0).settings().get("cache") instanceof Map<?, ?> cache
                        && cache.get("size") instanceof String size
                        && size.endsWith("%")
                ? ": together " + size + " of the trace's footprint. Set cache.size to what you have"
                : "";
        return Optional.of("Each proxy's cache has " + spelled(sizes.getMax()) + share + ".");
    }

    /** As the study means them, before a sample scales them down. */
    private static List<Long> sizesIn(ScenarioResult scenario) {
        return scenario.proxies().stream()
                .map(proxy -> Math.round((double) proxy.cacheBytes() / scenario.number("sample")))
                .distinct()
                .toList();
    }

    private static String spelled(long bytes) {
        return Units.formatBytes((double) bytes) + " (" + Words.count(bytes, "byte", "bytes") + ")";
    }
}
