package org.meshreplay.job.papers;

import java.util.stream.Stream;
import org.meshreplay.job.results.ScenarioResult;

/** The figures that several papers read from a scenario. */
final class Metrics {
    private Metrics() {}

    static double hitRatio(ScenarioResult scenario) {
        return perRequest(scenario, "local_hits", "remote_hits");
    }

    static double controlBytes(ScenarioResult scenario) {
        return perRequest(scenario, "query_bytes", "update_bytes");
    }

    static double perRequest(ScenarioResult scenario, String... columns) {
        return ratio(Stream.of(columns).mapToDouble(scenario::number).sum(), scenario.number("requests"));
    }

    static double ratio(double part, double whole) {
        if (whole == 0) {
            throw new Unmeasured("It is a ratio to a figure that is zero on this trace.");
        }
        return part / whole;
    }

    /** Whether {@code value} departs from {@code target} by at most that share of it. */
    static boolean isNear(double value, double target, double share) {
        return Math.abs(value - target) <= share * target;
    }

    static boolean isBetween(double value, double least, double most) {
        return value >= least && value <= most;
    }
}
