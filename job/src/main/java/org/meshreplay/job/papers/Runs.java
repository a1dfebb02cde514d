package org.meshreplay.job.papers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.meshreplay.job.results.ScenarioResult;

/** The scenarios of a paper's studies, found by their name in the study and the value that they sweep. */
record Runs(List<ScenarioResult> scenarios) {
    /** The scenario that sweeps nothing. */
    ScenarioResult one(String family) {
        return at(family, "");
    }

    ScenarioResult at(String family, String value) {
        return find(family, value)
                .orElseThrow(() -> new Unmeasured("It needs a scenario `" + family + "` that sweeps "
                        + (value.isEmpty() ? "nothing" : "one key, with the value " + value)
                        + ", and a request that is counted."));
    }

    Optional<ScenarioResult> find(String family, String value) {
        return counted(family)
                .filter(scenario -> valueOf(scenario).equals(value))
                .findFirst();
    }

    /** The values that a family sweeps, of which there is at least one. */
    List<String> values(String family) {
        List<String> values = counted(family).map(Runs::valueOf).toList();
        if (values.isEmpty()) {
            throw new Unmeasured("It needs a scenario `" + family + "`, and a request that is counted.");
        }
        return values;
    }

    /** Those of a family that counted a request, if any. */
    Stream<ScenarioResult> counted(String family) {
        return scenarios.stream()
                .filter(scenario -> scenario.family().equals(family) && scenario.count("requests") > 0);
    }

    private static String valueOf(ScenarioResult scenario) {
        return String.join(", ", scenario.swept().values());
    }
}
