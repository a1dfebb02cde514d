package org.meshreplay.job.calibrate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;

/** Counts, for any set-up, the requests of a sample on which its replay and the log disagree. It replays each only once. */
final class Errors {
    private static final long PURGE_PERIOD = 10 * Units.SECOND;
    private static final int PURGE_PHASES = 20;

    private final Sample sample;
    private final long warmUpMicros;
    private final RunListener listener;

    /** For each proxy, how long before the log's start it last purged. Empty if all did at the start. */
    private final List<Long> leads;

    private final Map<Setup, List<ScenarioResult.Proxy>> known = new HashMap<>();

    /** The first {@code warmUpMicros} of the sample are not counted. */
    Errors(Sample sample, long warmUpMicros, RunListener listener) {
        this(sample, warmUpMicros, listener, List.of());
    }

    private Errors(Sample sample, long warmUpMicros, RunListener listener, List<Long> leads) {
        this.sample = sample;
        this.warmUpMicros = warmUpMicros;
        this.listener = listener;
        this.leads = leads;
    }

    /** By how many errors two fits may differ by chance: two standard deviations of a count. */
    static double noiseIn(long errors) {
        return 2 * Math.sqrt((double) errors + 1);
    }

    /** The same count over other requests of the same log. */
    Errors over(Sample other) {
        return new Errors(other, warmUpMicros, listener, leads);
    }

    /**
     * The same count, with each proxy's purges at the moments that explain its log best. A replay first purges at the log's
     * start, and a real nginx in whatever rhythm it had. Where a cache turns over in a few purges, that would pass for another size.
     */
    Errors withPurgesAligned(Setup setup) {
        int proxies = proxiesOf(setup).size();
        List<Errors> phases = IntStream.range(0, PURGE_PHASES)
                .mapToObj(phase -> new Errors(
                        sample,
                        warmUpMicros,
                        listener,
                        Collections.nCopies(proxies, phase * PURGE_PERIOD / PURGE_PHASES)))
                .toList();
        Errors common = bestOf(phases, phases.get(0), setup, proxy -> true);
        return new Errors(
                sample,
                warmUpMicros,
                listener,
                IntStream.range(0, proxies)
                        .mapToObj(proxy -> bestOf(phases, common, setup, other -> other == proxy)
                                .leads
                                .get(proxy))
                        .toList());
    }

    /** Replays those that are new, side by side. */
    void prepare(List<Setup> setups) {
        List<Setup> fresh = setups.stream()
                .distinct()
                .filter(setup -> !known.containsKey(setup))
                .toList();
        List<Setup> named = IntStream.range(0, fresh.size())
                .mapToObj(at -> fresh.get(at).named("trial " + at))
                .toList();
        for (long lead : leads.isEmpty() ? Set.of(0L) : Set.copyOf(leads)) {
            List<ScenarioResult> results =
                    sample.replayWithEarlierPurges(lead, named, "trace.warm-up=" + Spell.time(warmUpMicros));
            for (int at = 0; at < fresh.size(); at++) {
                List<ScenarioResult.Proxy> replayed = results.get(at).proxies();
                List<ScenarioResult.Proxy> merged =
                        known.computeIfAbsent(fresh.get(at), setup -> new ArrayList<>(replayed));
                IntStream.range(0, leads.size())
                        .filter(proxy -> leads.get(proxy) == lead)
                        .forEach(proxy -> merged.set(proxy, replayed.get(proxy)));
            }
        }
        listener.progress(sample.replayedRequests(), -1);
    }

    List<ScenarioResult.Proxy> proxiesOf(Setup setup) {
        if (!known.containsKey(setup)) {
            prepare(List.of(setup));
        }
        return requireNonNull(known.get(setup));
    }

    long of(Setup setup, IntPredicate proxies) {
        List<ScenarioResult.Proxy> all = proxiesOf(setup);
        return IntStream.range(0, all.size())
                .filter(proxies)
                .mapToObj(proxy -> all.get(proxy).counts())
                .mapToLong(counts -> counts[Counter.LOGGED.ordinal()] - counts[Counter.AGREED.ordinal()])
                .sum();
    }

    /** Whether one set-up explains the log better than another by more than chance. */
    boolean isBetter(Setup one, Setup other) {
        return areFewer(of(one, proxy -> true), of(other, proxy -> true));
    }

    static boolean areFewer(long errors, long than) {
        return (double) errors + noiseIn(errors) < (double) than;
    }

    private static Errors bestOf(List<Errors> phases, Errors usual, Setup setup, IntPredicate proxies) {
        Errors best = Collections.min(phases, Comparator.comparingLong(phase -> phase.of(setup, proxies)));
        return areFewer(best.of(setup, proxies), usual.of(setup, proxies)) ? best : usual;
    }
}
