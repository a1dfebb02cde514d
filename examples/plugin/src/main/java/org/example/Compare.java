package org.example;

import java.io.IOException;
import java.nio.file.Path;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;

/** Runs a study from Java, and prints each scenario's hit ratio. */
public final class Compare {
    private Compare() {}

    /** Takes the study and the results folder. */
    public static void main(String[] arguments) throws IOException {
        Results results = Meshreplay.run(Path.of(arguments[0]), Path.of(arguments[1]));
        for (ScenarioResult scenario : results.scenarios()) {
            System.out.println(scenario.name() + ": " + scenario.number("hit_ratio"));
        }
    }
}
