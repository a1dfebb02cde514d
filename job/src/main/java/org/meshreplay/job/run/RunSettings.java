package org.meshreplay.job.run;

import java.util.Map;
import org.meshreplay.job.Location;

/**
 * How to run a study. None of it changes a count.
 *
 * @param flink further Flink settings, by their own keys
 */
public record RunSettings(Location out, int parallelism, boolean resume, Map<String, String> flink) {
    /** A new run on all processors. */
    public static RunSettings into(Location out) {
        return new RunSettings(out, usualParallelism(), false, Map.of());
    }

    /** Beyond eight tasks, one process's order stage cannot keep them busy. */
    public static int usualParallelism() {
        return Math.min(8, Runtime.getRuntime().availableProcessors());
    }
}
