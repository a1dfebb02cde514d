package org.meshreplay.job.run;

import java.io.IOException;
import java.nio.file.Files;
import java.util.function.UnaryOperator;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.ReplayGraph;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.job.plan.MemoryEstimate;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.state.batch.TraceChunk;

/** Runs a study on an embedded Flink. */
public final class LocalRun {
    private LocalRun() {}

    public static Results run(Study study, RunSettings settings, RunListener listener) throws IOException {
        return run(study, settings, listener, UnaryOperator.identity());
    }

    /** {@code tap} may put operators behind the source, such as one that fails. */
    static Results run(
            Study study, RunSettings settings, RunListener listener, UnaryOperator<DataStream<TraceChunk>> tap)
            throws IOException {
        Location results = settings.out().resolve(Results.FILE);
        SavedState state = new SavedState(settings.out());
        try (WorkFolder work = new WorkFolder(settings.out())) {
            // A run that ends removes its state. Resuming it must not write its windows to a topic a second time.
            Results ended =
                    settings.resume() && !state.folder().exists() && results.exists() ? Results.read(results) : null;
            try (EmbeddedFlink flink = new EmbeddedFlink(settings.parallelism(), work.files(), settings.flink())) {
                Launch launch = Launch.prepare(study, settings, work.files(), listener);
                if (ended != null
                        && ended.hasEnded()
                        && FilledInStudy.agree(ended.study(), launch.replay().filledInStudy())) {
                    listener.note("The run in " + settings.out() + " is complete, so there is nothing to resume.");
                    return ended;
                }
                MemoryEstimate.requireFits(launch.replay(), settings.parallelism());
                StreamExecutionEnvironment env = new StreamExecutionEnvironment(launch.settings());
                new ReplayGraph(env, launch.replay(), settings.out()).build(tap);
                launch.setEarlierStateAside(listener);
                Files.createDirectories(state.folder().local());
                listener.starting();
                JobClient job = flink.submit(env);
                new JobWatch(job, launch, listener, () -> flink.lastFailureOf(job)).await();
            }
            Results written = Results.read(results);
            if (written.hasEnded()) {
                state.folder().delete();
            }
            return written;
        }
    }
}
