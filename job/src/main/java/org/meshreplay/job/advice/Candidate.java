package org.meshreplay.job.advice;

import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Setup;

/** A set-up, and its result on the sample or on the whole trace. */
record Candidate(Setup setup, ScenarioResult result) {
    String name() {
        return result.name();
    }
}
