package org.meshreplay.job.run;

/** Follows a run, and may stop it. */
public interface RunListener {
    /** Shows nothing, and never stops a run. */
    RunListener SILENT = new RunListener() {};

    /** Something that the user should know, as a sentence. */
    default void note(String text) {}

    /** {@code total} is negative if the trace has no end. */
    default void progress(long requests, long total) {}

    /** The job is about to start, and can be stopped from now on. */
    default void starting() {}

    default boolean wantsStop() {
        return false;
    }
}
