package org.meshreplay.job.report;

import org.meshreplay.job.results.ScenarioResult;

/** What a scenario stands for in a comparison. */
enum Role {
    /** Each proxy keeps to itself. */
    ALONE,
    SHARING,
    /** One central cache, which nobody can deploy in a fleet's place. */
    YARDSTICK,
    /** A results topic does not name schemes. */
    UNKNOWN;

    static Role of(ScenarioResult scenario) {
        if (!(scenario.row().get("scheme") instanceof String scheme)) {
            return UNKNOWN;
        }
        return switch (scheme) {
            case "none" -> ALONE;
            case "global" -> YARDSTICK;
            default -> SHARING;
        };
    }
}
