package org.meshreplay.job.run;

import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.functions.Partitioner;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.results.SurveyFiles;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Outcome;
import org.meshreplay.state.batch.TraceChunk;

/** Runs each pass over a trace as a job of its own before the replay, so that no client or JobManager reads the trace. */
@Internal
public final class ClusterPasses implements Passes {
    private static final Map<String, String> SETTINGS = Map.of(
            "execution.runtime-mode", "STREAMING",
            "pipeline.object-reuse", "true",
            "restart-strategy.type", "exponential-delay",
            "restart-strategy.exponential-delay.attempts-before-reset-backoff", "8");

    private final Supplier<StreamExecutionEnvironment> environments;
    private final int parallelism;
    private final Location folder;
    private final RunListener listener;

    /** Each call of {@code environments} gives a new one for the cluster. It removes what the passes of earlier jobs have left. */
    public ClusterPasses(Supplier<StreamExecutionEnvironment> environments, RunSettings run, RunListener listener)
            throws IOException {
        SurveyFiles.remove(run.out());
        this.environments = environments;
        this.listener = listener;
        parallelism = run.parallelism();
        folder = SurveyFiles.newFolder(run.out());
    }

    /**
     * Whether a program's own environment takes more than one job. It does not when the JobManager runs the program with high
     * availability, with a fixed job id or for its web interface. Flink keeps that in a private field.
     */
    public static boolean arePossibleIn(StreamExecutionEnvironment context) {
        try {
            Field single = context.getClass().getDeclaredField("enforceSingleJobExecution");
            single.setAccessible(true);
            return !single.getBoolean(context)
                    && !context.getConfiguration().toMap().containsKey("$internal.pipeline.job-id");
        } catch (ReflectiveOperationException unknown) {
            return false;
        }
    }

    @Override
    public URI folder() {
        return folder.uri();
    }

    @Override
    public <T, R> Outcome<T, R> run(String name, int count, Task<T> task, @Nullable Reducers<R> reducers)
            throws IOException {
        StreamExecutionEnvironment env = newEnvironment();
        Partitioner<Integer> inTurn = (number, tasks) -> number % tasks;
        DataStream<TraceChunk> rows = env.fromSequence(0, count - 1L)
                .setParallelism(1)
                .partitionCustom(inTurn, Long::intValue)
                .transform(name, TraceChunk.TYPE, new PassOperator.Tasks(task, parallelism))
                .setParallelism(Math.min(count, parallelism));
        if (reducers != null) {
            rows.partitionCustom(inTurn, TraceChunk::input)
                    .transform("objects", TraceChunk.TYPE, new PassOperator.Shard(reducers))
                    .setParallelism(parallelism);
        }
        JobExecutionResult job = execute(env, name);
        return new Outcome<>(
                PassOperator.collect(job, PassOperator.OF_TASKS),
                reducers == null ? List.of() : PassOperator.collect(job, PassOperator.OF_SHARDS));
    }

    /** A pass has no state, so it takes no checkpoints, and must not claim the one that the replay resumes from. */
    private StreamExecutionEnvironment newEnvironment() {
        StreamExecutionEnvironment env = environments.get();
        env.configure(Configuration.fromMap(SETTINGS));
        env.getCheckpointConfig().disableCheckpointing();
        if (env.getConfiguration() instanceof Configuration own) {
            own.removeKey(JobSettings.RESUME_PATH);
        }
        return env;
    }

    private JobExecutionResult execute(StreamExecutionEnvironment env, String name) throws IOException {
        JobClient job;
        try {
            job = env.executeAsync("meshreplay: " + name);
        } catch (Exception refused) {
            throw new IOException("The cluster has refused the job for the " + name, refused);
        }
        listener.note("Job " + job.getJobID() + " reads the trace for its " + name
                + ". This client must stay until the replay is submitted.");
        // Nobody else could use its result.
        Thread cancelling = new Thread(() -> job.cancel()
                .orTimeout(10, TimeUnit.SECONDS)
                .exceptionally(unanswered -> null)
                .join());
        Runtime.getRuntime().addShutdownHook(cancelling);
        try {
            return job.getJobExecutionResult().join();
        } catch (CompletionException failure) {
            throw JobWatch.faultBehind(failure)
                    .<RuntimeException>map(fault -> fault)
                    .orElse(failure);
        } finally {
            if (cancelling.getState() == Thread.State.NEW) {
                Runtime.getRuntime().removeShutdownHook(cancelling);
            }
        }
    }
}
