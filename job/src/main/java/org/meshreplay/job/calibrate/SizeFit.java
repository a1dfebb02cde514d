package org.meshreplay.job.calibrate;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Setup;

/** The size that explains most proxies, and the sizes of those that clearly have another, with all else fixed. */
final class SizeFit {
    static final String SIZES = "sizes";

    /** Closer sizes, which differ by less than about 15%, are not told apart. */
    private static final int LEAST_STEPS_APART = 4;

    /** Null if no two proxies are alike. */
    final @Nullable KnobScan common;

    final Map<String, KnobScan> departing = new LinkedHashMap<>();

    private final Knob knob;
    private final Setup equal;

    SizeFit(Knob knob, Setup setup, Errors errors) {
        this.knob = knob;
        equal = setup.withCache(SIZES, null);
        KnobScan all = new KnobScan(knob, equal, errors, proxy -> true);
        Setup best = knob.set(equal, all.choice());
        List<ScenarioResult.Proxy> proxies = errors.proxiesOf(best);
        Set<Integer> apart = new HashSet<>();
        // On a ring a request is logged by one proxy and cached by another.
        for (int number = 0;
                number < proxies.size() && !List.of("shard", "carp").contains(setup.schemeName());
                number++) {
            int proxy = number;
            IntPredicate alone = other -> other == proxy;
            long least = all.trials().stream()
                    .mapToLong(trial -> errors.of(trial, alone))
                    .min()
                    .orElseThrow();
            // Among many proxies some depart by chance, so it takes twice the usual margin.
            if ((double) least + 2 * Errors.noiseIn(least) < (double) errors.of(best, alone)) {
                KnobScan own = new KnobScan(knob, equal, errors, alone);
                if (Math.abs(own.choice() - all.choice()) >= LEAST_STEPS_APART) {
                    departing.put(proxies.get(proxy).name(), own);
                    apart.add(proxy);
                }
            }
        }
        common = apart.size() == proxies.size()
                ? null
                : new KnobScan(knob, equal, errors, proxy -> !apart.contains(proxy));
    }

    /** A cache that shows no eviction gets room for everything. */
    Setup setup() {
        return with(KnobScan::choice);
    }

    /** A cache that shows no eviction gets the least size that explains its log as well. */
    Setup smallestSetup() {
        return with(scan -> showsNoEviction(scan) ? scan.lowestAsGoodAsTheHighest() : scan.choice());
    }

    boolean showsNoEviction(KnobScan scan) {
        return scan.choice() == knob.last();
    }

    boolean isOpenEnded() {
        return Stream.concat(Stream.ofNullable(common), departing.values().stream())
                .anyMatch(this::showsNoEviction);
    }

    private Setup with(Function<KnobScan, Integer> choice) {
        Map<String, String> sizes = new LinkedHashMap<>();
        departing.forEach((name, scan) -> sizes.put(name, knob.values().get(choice.apply(scan))));
        return knob.set(
                        equal,
                        choice.apply(
                                common == null ? departing.values().iterator().next() : common))
                .withCache(SIZES, sizes.isEmpty() ? null : sizes);
    }
}
