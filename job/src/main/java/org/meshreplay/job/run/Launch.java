package org.meshreplay.job.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.TopicSinks;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.job.plan.Planner;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.study.OutputSection;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.Internal;
import org.meshreplay.state.store.Manifest;

/**
 * A planned job, and the settings that it starts with.
 *
 * @param settings the job's whole Flink configuration
 */
public record Launch(Replay replay, Location out, Configuration settings, boolean askedToResume) {
    /**
     * Finds the state to resume, if any, and plans the study to fit it.
     *
     * @param scratch a folder for copies of standard input, or null to refuse it
     */
    public static Launch prepare(Study study, RunSettings run, @Nullable Path scratch, RunListener listener)
            throws IOException {
        return prepare(study, run, scratch, Passes.here(scratch), listener);
    }

    /** The same, with the passes over the trace run by {@code passes}. */
    @Internal
    public static Launch prepare(
            Study study, RunSettings run, @Nullable Path scratch, Passes passes, RunListener listener)
            throws IOException {
        Map<String, String> given = new HashMap<>(run.flink());
        given.put("parallelism.default", Integer.toString(run.parallelism()));
        Optional<SavedState.Point> point = Resumption.find(run, given);
        Replay replay = Planner.plan(
                study, scratch, point.map(SavedState.Point::manifest).orElse(null), passes);
        if (point.isPresent()) {
            listener.note("Resuming from " + point.get().location() + ".");
            describeEdits(replay, listener);
        }
        if (!replay.findings().reading().isEmpty()) {
            listener.note(replay.findings().reading());
        }
        replay.describePlan().forEach(line -> listener.note("Plan: " + line));
        if (replay.trace().isTopic()) {
            replay.findings().warnings().forEach(warning -> listener.note("Warning: " + warning));
        }
        Configuration settings = JobSettings.of(replay, run.out(), given);
        OutputSection.Kafka kafka = study.output().kafka();
        if (kafka != null) {
            JobSettings.fitTransactions(settings, TopicSinks.transactionTimeout(kafka.access(), kafka.place()))
                    .ifPresent(listener::note);
        }
        return new Launch(replay, run.out(), settings, run.resume());
    }

    /** Whether the job starts from nothing. */
    public boolean isNew() {
        return !settings.containsKey(JobSettings.RESUME_PATH);
    }

    /** Keeps an earlier run's checkpoints from being taken for this one's. */
    public void setEarlierStateAside(RunListener listener) throws IOException {
        if (isNew() && askedToResume) {
            listener.note("There is no checkpoint in " + out + ", so the replay starts from the beginning.");
        }
        if (isNew()) {
            new SavedState(out)
                    .setAside()
                    .ifPresent(aside -> listener.note("This is a new run. The state of an unfinished one is now in "
                            + aside + "; to go on with that, rename it to `state` and add --resume."));
        }
    }

    private static void describeEdits(Replay replay, RunListener listener) {
        Manifest before = replay.resumed();
        if (before == null) {
            return;
        }
        if (before.isOfVersion1() && replay.study().trace().differsFromRelease1()) {
            listener.note(
                    "Warning: this workload has been corrected since release 1 saved the run, so its counts will mix the two. Start a new run to avoid that.");
        }
        Map<String, Manifest.Entry> now = replay.manifest().scenarios();
        before.scenarios().keySet().stream()
                .filter(name -> !now.containsKey(name))
                .forEach(name -> listener.note("Dropping scenario `" + name + "`."));
        now.forEach((name, entry) -> {
            if (!before.scenarios().containsKey(name)) {
                listener.note("Scenario `" + name + "` starts here, with "
                        + (entry.own().firstUnit() < before.nextUnit() ? "warm" : "empty") + " caches.");
            }
        });
    }
}
