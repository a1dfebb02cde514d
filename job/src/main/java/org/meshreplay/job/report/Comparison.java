package org.meshreplay.job.report;

import java.util.Optional;
import org.meshreplay.job.results.ScenarioResult;

/** The sharing scenarios of one set-up against its scenario with no sharing. {@code best} has the most hits. */
record Comparison(SetUp setUp, ScenarioResult alone, ScenarioResult best) {
    /** Sharing that saves less than this share of the origin requests does not pay. */
    static final double LEAST_SAVING = 0.01;

    /** The share of the best saving that a scheme must keep to be named for its lower cost. */
    private static final double KEPT = 0.9;

    static Optional<Comparison> of(SetUp setUp) {
        return setUp.best(Role.ALONE)
                .flatMap(alone -> setUp.best(Role.SHARING).map(best -> new Comparison(setUp, alone, best)));
    }

    /** The share of the origin requests that the best scheme saves. */
    double saving() {
        return savingOf(best);
    }

    double savingOf(ScenarioResult scenario) {
        double before = alone.number("origin_requests");
        return before == 0 ? 0 : 1 - scenario.number("origin_requests") / before;
    }

    boolean saves() {
        return saving() >= LEAST_SAVING;
    }

    /** Whether some scheme saves origin requests without slowing the mean response. */
    boolean pays() {
        return setUp.in(Role.SHARING)
                .anyMatch(scenario -> savingOf(scenario) >= LEAST_SAVING && !(scenario.number("speed_up") < 1));
    }

    /** The scheme with the fewest messages among those that save nearly as much as the best, unless that is the best. */
    Optional<ScenarioResult> thrifty() {
        return setUp.in(Role.SHARING)
                .filter(scenario -> saves() && savingOf(scenario) >= KEPT * saving())
                .filter(scenario -> SetUp.BY_MESSAGES.compare(scenario, best) < 0)
                .min(SetUp.BY_MESSAGES.thenComparing(SetUp.BY_HITS.reversed()));
    }
}
