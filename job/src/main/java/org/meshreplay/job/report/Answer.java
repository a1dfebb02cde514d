package org.meshreplay.job.report;

import static org.meshreplay.job.report.Words.cost;
import static org.meshreplay.job.report.Words.hitRatio;
import static org.meshreplay.job.report.Words.name;
import static org.meshreplay.job.report.Words.percent;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;

/**
 * What a run says, in plain sentences. It credits sharing only with a difference inside one {@link SetUp}.
 *
 * @param caveats what limits the answer
 * @param named the scenarios that the sentences name, the one that they lead to first
 */
record Answer(String headline, List<String> sentences, List<String> caveats, List<String> named) {
    private static final double LITTLE_SAVING = 0.05;

    static Answer of(Results results, List<SetUp> setUps) {
        List<ScenarioResult> counted = results.scenarios().stream()
                .filter(scenario -> scenario.count("requests") > 0)
                .toList();
        List<Comparison> comparisons =
                setUps.stream().flatMap(setUp -> Comparison.of(setUp).stream()).toList();
        Prose prose = new Prose();
        String headline;
        if (counted.isEmpty()) {
            headline = results.hasEnded() ? "No request was counted." : "No request has been counted yet.";
        } else if (comparisons.isEmpty()) {
            headline = prose.rank(counted, setUps.size());
        } else {
            headline = verdict(comparisons);
            prose.compare(Collections.max(comparisons, Comparator.comparingDouble(Comparison::saving)), setUps.size());
        }
        return new Answer(headline, prose.sentences, Caveats.of(results), List.copyOf(prose.named));
    }

    private static String verdict(List<Comparison> comparisons) {
        double most = comparisons.stream().mapToDouble(Comparison::saving).max().orElseThrow();
        long paying = comparisons.stream().filter(Comparison::pays).count();
        String saving = "saves up to " + percent(most) + " of origin requests";
        if (most < Comparison.LEAST_SAVING) {
            return "Sharing does not pay here: no scheme saves even 1% of origin requests.";
        }
        if (paying == 0) {
            return "Sharing " + saving + " here, but slows responses.";
        }
        if (most < LITTLE_SAVING) {
            return "Sharing gains little here: it " + saving + ".";
        }
        return paying == comparisons.size()
                ? "Sharing pays here: it " + saving + "."
                : "Sharing pays in " + paying + " of " + comparisons.size() + " set-ups: it " + saving + ".";
    }

    /** Collects the sentences, and the scenarios that they name. */
    private static final class Prose {
        final List<String> sentences = new ArrayList<>();
        final Set<String> named = new LinkedHashSet<>();

        void compare(Comparison comparison, int setUps) {
            ScenarioResult best = comparison.best();
            Optional<ScenarioResult> thrifty = comparison.thrifty();
            thrifty.ifPresent(scenario -> named.add(scenario.name()));
            if (setUps > 1) {
                sentences.add("The scenarios fall into " + setUps + " set-ups, which differ in their caches, proxies or"
                        + " requests. What follows is about the one where sharing saves the most.");
            }
            sentences.add("Of the sharing schemes, " + mention(best) + " has the most hits: " + hitRatio(best)
                    + " of requests, against " + hitRatio(comparison.alone()) + " for " + mention(comparison.alone())
                    + ". It costs " + cost(best) + "." + extraCache(best, comparison.alone()));
            thrifty.ifPresent(scenario -> sentences.add(name(scenario) + " keeps "
                    + percent(comparison.savingOf(scenario) / comparison.saving()) + " of that gain for "
                    + cost(scenario) + "." + extraCache(scenario, comparison.alone())));
            ScenarioResult chosen = thrifty.orElse(best);
            origin(chosen, comparison.alone());
            time(chosen);
            if (chosen.number("speed_up") < 1) {
                comparison
                        .setUp()
                        .in(Role.SHARING)
                        .filter(scenario -> scenario.number("speed_up") > 1)
                        .max(Comparator.comparingDouble(scenario -> scenario.number("speed_up")))
                        .ifPresent(this::time);
            }
            comparison.setUp().best(Role.YARDSTICK).ifPresent(this::yardstick);
        }

        /** Returns the headline of a run that has no pair of scenarios to tell what sharing gains. */
        String rank(List<ScenarioResult> counted, int setUps) {
            SetUp all = new SetUp(counted);
            List<ScenarioResult> real = counted.stream()
                    .filter(scenario -> Role.of(scenario) != Role.YARDSTICK)
                    .toList();
            List<ScenarioResult> ranked = real.isEmpty() ? counted : real;
            ScenarioResult best = Collections.max(ranked, SetUp.BY_HITS);
            ScenarioResult worst = Collections.min(ranked, SetUp.BY_HITS);
            boolean differ = SetUp.hitRatio(worst) < SetUp.hitRatio(best);
            named.add(best.name());
            if (best.number("messages_per_request") > 0) {
                sentences.add("With " + name(best) + ", other caches serve "
                        + percent(best.number("remote_hits") / best.number("requests")) + " of requests, for "
                        + cost(best) + ".");
                time(best);
            }
            if (differ) {
                sentences.add(mention(worst) + " has the lowest hit ratio, " + hitRatio(worst) + ".");
            }
            all.best(Role.YARDSTICK).ifPresent(this::yardstick);
            if (setUps > 1 && Role.of(best) != Role.UNKNOWN) {
                sentences.add(
                        "The scenarios differ in their caches, proxies or requests, which also moves their hits.");
            }
            if (all.best(Role.SHARING).isPresent()) {
                sentences.add("To see what sharing gains, add a scenario with “scheme: none” and the same caches.");
            }
            if (differ) {
                return name(best) + " has the highest hit ratio, " + hitRatio(best) + ".";
            }
            return (ranked.size() == counted.size() && ranked.size() > 1 ? "Every scenario" : name(best))
                    + " has a hit ratio of " + hitRatio(best) + ".";
        }

        private void origin(ScenarioResult scenario, ScenarioResult alone) {
            sentences.add("The origin sees " + atOrigin(scenario) + " with " + mention(scenario) + ", and "
                    + atOrigin(alone) + " without sharing.");
        }

        private static String atOrigin(ScenarioResult scenario) {
            return Words.count(scenario.count("origin_requests"), "request", "requests") + " for "
                    + Units.formatBytes(scenario.number("origin_bytes"));
        }

        private void time(ScenarioResult scenario) {
            double speedUp = scenario.number("speed_up");
            double mean = scenario.number("mean_response_ms");
            if (speedUp > 0) {
                sentences.add("On the study’s network, the mean response takes " + Words.number(mean) + " ms with "
                        + mention(scenario) + ", and " + Words.number(mean * speedUp) + " ms without sharing.");
            }
        }

        private void yardstick(ScenarioResult central) {
            sentences.add(mention(central) + " reaches " + hitRatio(central)
                    + " with one central cache. That is a yardstick, not a scheme that you can deploy.");
        }

        private String mention(ScenarioResult scenario) {
            named.add(scenario.name());
            return name(scenario);
        }

        private static String extraCache(ScenarioResult scenario, ScenarioResult alone) {
            double extra = scenario.number("cache_bytes") - alone.number("cache_bytes");
            return extra > 0 ? " It also has " + Units.formatBytes(extra) + " more cache, in nodes of its own." : "";
        }
    }
}
