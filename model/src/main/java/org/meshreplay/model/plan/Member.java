package org.meshreplay.model.plan;

import java.io.Serializable;

/**
 * A scenario in its stage. Numbers are never used twice in the life of a job, so state can be keyed by them.
 *
 * @param number where its counts go
 * @param summary the number of its summaries, which others in the stage may share; or {@link #NO_SUMMARY}
 */
public record Member(int number, Scenario scenario, int summary) implements Serializable {
    public static final int NO_SUMMARY = -1;

    public boolean hasSummary() {
        return summary != NO_SUMMARY;
    }
}
