package org.meshreplay.job.report;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.operators.totals.ResultsWriter;

/** What a reader must know before trusting a run's answer. */
final class Caveats {
    private Caveats() {}

    static List<String> of(Results results) {
        List<String> caveats = new ArrayList<>();
        if (!results.hasEnded()) {
            caveats.add(partial(results));
        }
        if (results.trace().sample() < 1) {
            caveats.add("Every figure is an estimate, from a sample of "
                    + BigDecimal.valueOf(results.trace().sample())
                            .movePointRight(2)
                            .toPlainString()
                    + "% of the objects.");
        }
        lateStart(results.scenarios()).ifPresent(caveats::add);
        if (results.trace().rejected() > 0) {
            caveats.add(Words.count(results.trace().rejected(), "line of the trace was", "lines of the trace were")
                    + " rejected; rejected.csv has the places and causes.");
        }
        return caveats;
    }

    private static String partial(Results results) {
        if (results.scenarios().stream().anyMatch(scenario -> Role.of(scenario) == Role.UNKNOWN)) {
            return "These are the closed windows on the topic so far. It does not name schemes or caches, so a scenario"
                    + " may have more cache than another, or be the yardstick “global”, which nobody can deploy.";
        }
        return "These results are partial: the replay "
                + (results.status().equals(Spelling.of(ResultsWriter.Occasion.STOPPED))
                        ? "was stopped"
                        : "had not ended")
                + " after " + Words.count(results.trace().requests(), "request", "requests") + ".";
    }

    private static Optional<String> lateStart(List<ScenarioResult> scenarios) {
        List<ScenarioResult> started = scenarios.stream()
                .filter(scenario -> !Double.isNaN(startOf(scenario)))
                .sorted(Comparator.comparingDouble(Caveats::startOf))
                .toList();
        List<ScenarioResult> late = started.stream()
                .filter(scenario -> startOf(scenario) > startOf(started.get(0)))
                .toList();
        return late.stream()
                .findFirst()
                .map(first -> "The scenarios count from different times, so their totals do not compare directly: "
                        + Words.name(started.get(0)) + " from " + dateOf(started.get(0)) + ", but " + Words.name(first)
                        + " from " + dateOf(first)
                        + (late.size() > 1 ? ", and " + (late.size() - 1) + " more from then or later." : "."));
    }

    /** A results topic tells only the first window. */
    private static double startOf(ScenarioResult scenario) {
        return Role.of(scenario) == Role.UNKNOWN
                ? scenario.timeline().get(0).start().doubleValue()
                : scenario.number("counted_from");
    }

    private static Instant dateOf(ScenarioResult scenario) {
        return Instant.ofEpochSecond((long) startOf(scenario));
    }
}
