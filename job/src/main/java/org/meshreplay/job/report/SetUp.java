package org.meshreplay.job.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.count.Counter;

/** Scenarios whose proxies have the same caches and saw the same requests, so that only their schemes set them apart. */
record SetUp(List<ScenarioResult> scenarios) {
    static final Comparator<ScenarioResult> BY_MESSAGES =
            Comparator.comparingDouble(scenario -> scenario.number("messages_per_request"));

    /** Of two with the same hits, the one with fewer messages is the greater. */
    static final Comparator<ScenarioResult> BY_HITS =
            Comparator.comparingDouble(SetUp::hitRatio).thenComparing(BY_MESSAGES.reversed());

    private record Key(@Nullable Object cache, long requests, long proxies) {}

    static List<SetUp> allOf(List<ScenarioResult> scenarios) {
        return scenarios.stream()
                .collect(Collectors.groupingBy(SetUp::keyOf, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(SetUp::new)
                .toList();
    }

    /** Unlike the row's column, it is not rounded. */
    static double hitRatio(ScenarioResult scenario) {
        return 1 - scenario.number("origin_fetches") / scenario.number("requests");
    }

    /** Those in this role that counted any request. */
    Stream<ScenarioResult> in(Role role) {
        return scenarios.stream().filter(scenario -> Role.of(scenario) == role && scenario.count("requests") > 0);
    }

    Optional<ScenarioResult> best(Role role) {
        return in(role).max(BY_HITS);
    }

    private static Key keyOf(ScenarioResult scenario) {
        long proxies = 0;
        for (ScenarioResult.Proxy proxy : scenario.proxies()) {
            proxies =
                    1_000_003 * (1_000_003 * proxies + proxy.cacheBytes()) + proxy.counts()[Counter.REQUESTS.ordinal()];
        }
        return new Key(scenario.settings().get("cache"), scenario.count("requests"), proxies);
    }
}
