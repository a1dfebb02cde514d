package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.meshreplay.job.Prose;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Units;

/**
 * The outcome of a search.
 *
 * @param alone the fleet without sharing
 * @param ranked the fit set-ups by the goal, and then the others by how near they come
 */
public record Advice(ScenarioResult alone, List<Trial> ranked, Goal goal) {
    /** {@code schemes} are those that may be recommended; empty for all. */
    public static Advice of(Results results, List<String> schemes, Limits limits, Goal goal) {
        return of(results.scenarios(), schemes, limits, goal, false);
    }

    /** With {@code onlySquids}, a set-up that Squid cannot run is not fit. */
    static Advice of(List<ScenarioResult> results, List<String> schemes, Limits limits, Goal goal, boolean onlySquids) {
        ScenarioResult alone = Search.named(SearchSpace.NO_SHARING, results).orElseThrow();
        requireCounted(alone);
        ScenarioResult icp = Search.named(SearchSpace.ICP, results).orElseThrow();
        return new Advice(
                alone,
                results.stream()
                        .filter(result -> (schemes.isEmpty() ? SearchSpace.SCHEMES : schemes).contains(result.family()))
                        .map(result -> limits.judge(result, alone, icp))
                        .map(trial -> onlySquids && !SquidConfig.canRun(trial.result())
                                ? trial.unavailable("is not in Squid")
                                : trial)
                        .sorted(Comparator.comparingDouble(Trial::shortfall).thenComparing(Trial::result, goal.order()))
                        .toList(),
                goal);
    }

    static void requireCounted(ScenarioResult result) {
        if (result.count("requests") == 0) {
            throw new InputException(
                    "trace.warm-up", "it covers every request, so there is nothing to advise on", "Shorten it.");
        }
    }

    public Optional<Trial> winner() {
        return ranked.stream().filter(Trial::isFit).findFirst();
    }

    /** The best set-up that meets the limits and that Squid can run. */
    public Optional<Trial> bestForSquid() {
        return ranked.stream()
                .filter(trial -> trial.isFit() && SquidConfig.canRun(trial.result()))
                .findFirst();
    }

    /** The first three, and then the best of each other scheme. */
    public List<Trial> shortlist() {
        Set<String> shown = new HashSet<>();
        List<Trial> shortlist = new ArrayList<>();
        for (Trial trial : ranked) {
            if (shown.add(trial.result().family()) || shortlist.size() < 3) {
                shortlist.add(trial);
            }
        }
        return shortlist;
    }

    public String whyNot(Trial trial) {
        if (!trial.isFit()) {
            return trial.faults();
        }
        return trial.equals(ranked.get(0))
                ? "recommended"
                : goal.whyBehind(trial.result(), ranked.get(0).result());
    }

    /** The answer, a sentence to a line. */
    public List<String> answer() {
        Trial first = ranked.get(0);
        if (alone.count("proxies") == 1) {
            return List.of("There is only one proxy, so there is nothing to share.");
        }
        if (first.isFit()) {
            long fit = ranked.stream().filter(Trial::isFit).count();
            return List.of(
                    "Use " + first.result().name() + ".",
                    "It lifts the hit ratio from " + Prose.percent(alone.number("hit_ratio")) + " to "
                            + Prose.percent(first.result().number("hit_ratio"))
                            + ", and takes the mean response time from "
                            + Prose.number(alone.number("mean_response_ms")) + " to "
                            + Prose.number(first.result().number("mean_response_ms")) + " ms.",
                    fit == 1
                            ? "No other set-up that was tried meets the limits."
                            : fit + " of the " + ranked.size() + " set-ups tried meet the limits, and it has "
                                    + goal.best() + " of them.");
        }
        if (first.pays()) {
            return List.of(
                    "Nothing meets the limits, although sharing would pay.",
                    "The nearest is " + first.result().name() + ", which " + first.faults() + ".");
        }
        Trial most = Collections.max(ranked, Comparator.comparingDouble(Trial::gain));
        return List.of(
                "Do not share: it does not pay on this trace.",
                "The hit ratio is " + Prose.percent(alone.number("hit_ratio")) + " without sharing and at best "
                        + Prose.percent(most.result().number("hit_ratio")) + ", with "
                        + most.result().name() + ", which " + most.futility() + ".");
    }

    /** A warning if the filters were dimensioned for objects of quite another size than the trace's. */
    public Optional<String> doubtAbout(long averageObject) {
        double measured = alone.number("local_hit_bytes") / alone.number("local_hits");
        return measured > 2.0 * (double) averageObject || 2 * measured < (double) averageObject
                ? Optional.of("The filters are sized for objects of " + Units.formatBytes((double) averageObject)
                        + ", but a hit has " + Units.formatBytes(measured) + " on average. Try --average-object "
                        + Math.round(measured) + ".")
                : Optional.empty();
    }
}
