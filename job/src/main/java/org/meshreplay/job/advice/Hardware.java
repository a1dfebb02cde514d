package org.meshreplay.job.advice;

import java.util.List;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;

/** The caches that a set-up needs, in bytes as a study means them, before any sample scales them down. */
final class Hardware {
    private Hardware() {}

    static double of(ScenarioResult.Proxy proxy, ScenarioResult result) {
        return (double) proxy.cacheBytes() / result.number("sample");
    }

    static double ofProxies(ScenarioResult result) {
        return result.proxies().stream().mapToDouble(proxy -> of(proxy, result)).sum();
    }

    static double ofAll(ScenarioResult result) {
        return result.number("cache_bytes") / result.number("sample");
    }

    static double ofParents(ScenarioResult result) {
        return hasParents(result) ? ofAll(result) - ofProxies(result) : 0;
    }

    static boolean hasParents(ScenarioResult result) {
        return List.of("shield", "hierarchy")
                .contains(String.valueOf(result.row().get("scheme")));
    }

    /** Whether each object has one owner among the proxies, to which its requests are passed. */
    static boolean isRing(ScenarioResult result) {
        return List.of("shard", "carp").contains(String.valueOf(result.row().get("scheme")));
    }

    static long groupsOf(ScenarioResult result) {
        return result.proxies().stream()
                .map(ScenarioResult.Proxy::group)
                .distinct()
                .count();
    }

    static String sentenceOn(ScenarioResult result) {
        if (hasParents(result)) {
            return "It needs more hardware: " + Units.formatBytes(ofParents(result)) + " of cache above the proxies.";
        }
        return "It needs no more cache"
                + (isRing(result)
                        ? ", but a front that hashes each URL, which can run on each proxy's machine."
                        : " and no more machines.");
    }
}
