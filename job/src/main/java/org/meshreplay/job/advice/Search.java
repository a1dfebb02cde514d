package org.meshreplay.job.advice;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Setup;

/** A search for one kind of fleet. It has tried its set-ups on a sample, and decides once the best have replayed the whole trace. */
interface Search {
    /**
     * What a search has come to.
     *
     * @param rivals other good set-ups, for the charts
     * @param trials every set-up that was tried, exact or estimated
     * @param files configuration, by its path in the results folder
     * @param onFiles what the user must know of the files
     */
    record Decision(
            List<String> answer,
            Candidate chosen,
            List<Candidate> rivals,
            Briefing.Table comparison,
            List<ScenarioResult> trials,
            Map<String, String> files,
            List<String> onFiles) {}

    /** The set-ups for the whole trace, with today's among them. */
    List<Setup> finalists();

    /** The name under which today's fleet is among them. */
    String todaysName();

    /** {@code confirmed} are the finalists' results, which {@code scores} has scored. */
    Decision decide(List<ScenarioResult> confirmed, Scores scores);

    static Optional<ScenarioResult> named(String name, List<ScenarioResult> results) {
        return results.stream().filter(result -> result.name().equals(name)).findFirst();
    }
}
