package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.graph.ReplayGraph;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.job.plan.Planner;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.results.ResultFiles;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.TraceChunk;

/** A timeline that is too long for the job's state, and the checkpoints that result files may describe. */
class LongTimelineTest {
    private static final int REQUESTS = 40_000;
    private static final String STUDY = """
            trace: {files: [trace.csv]}
            cache: {size: 64KiB}
            engine: {batch: 500}
            output: {window: 1s, profile: false}
            scenarios: [{scheme: none}, {scheme: icp}]
            """;

    @TempDir
    static Path traces;

    @TempDir
    Path folder;

    /** Each request has a window of its own. */
    @BeforeAll
    static void writeTrace() throws IOException {
        Random random = new Random(1);
        StringBuilder lines = new StringBuilder("time,proxy,url,size\n");
        for (int request = 0; request < REQUESTS; request++) {
            lines.append(
                    "%d,p%d,/%d,1000\n".formatted(1_700_000_000 + request, random.nextInt(3), random.nextInt(200)));
        }
        Files.writeString(traces.resolve("trace.csv"), lines);
    }

    @Test
    void aSavepointHoldsAllWindowsWhereACheckpointNamesTheirFiles() throws IOException {
        Location first = Location.of(folder.resolve("first").toString());
        assertThatThrownBy(() -> runUntil(settings("first", Map.of()), REQUESTS / 2, () -> {
                    throw new CancellationException();
                }))
                .isInstanceOf(CancellationException.class);
        Map<String, String> fromCheckpoint = Map.of(
                JobSettings.RESUME_PATH, latestIn(first).toString(), "execution.state-recovery.claim-mode", "NO_CLAIM");

        RunSettings second = settings("second", fromCheckpoint);
        Results stopped = runUntil(second, 0, () -> true);
        assertThat(stopped.scenario("icp").timeline())
                .hasSize((int) stopped.trace().requests());

        ResultFiles.archiveOf(first).delete();
        assertThatThrownBy(() -> LocalRun.run(study(), settings("third", fromCheckpoint), RunListener.SILENT))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("this file of the timeline is missing");

        Path savepoint = Files.move(latestIn(second.out()).local(), folder.resolve("savepoint"));
        second.out().delete();
        new PlainLoop(study())
                .assertEquals(LocalRun.run(
                        study(),
                        settings("fourth", Map.of(JobSettings.RESUME_PATH, savepoint.toString())),
                        RunListener.SILENT));
        assertThat(Fixtures.rows(folder.resolve("fourth/timeline.csv"))).hasSize(2 * REQUESTS);
    }

    /** The trace is passed off as endless, and its end as that of a job which is drained. */
    @Test
    void anEndlessJobKeepsEachWindowWhereItCannotAppend() throws Exception {
        Replay planned = Planner.plan(study(), null, null);
        Findings endless = new Findings(Findings.ENDLESS, Findings.USUAL_SIZE, false, List.of(), List.of());
        Replay replay = new Replay(
                planned.study(),
                planned.trace(),
                endless,
                planned.encoding(),
                planned.plan(),
                planned.manifest(),
                null);
        Location out = Location.of("plain://" + folder);
        RunSettings local = settings("local", Map.of());
        StreamExecutionEnvironment env =
                new StreamExecutionEnvironment(JobSettings.of(replay, local.out(), local.flink()));
        env.setParallelism(1);
        new ReplayGraph(env, replay, out).build(chunks -> chunks.map(new Crawl(REQUESTS - 5_000), TraceChunk.TYPE));

        try (EmbeddedFlink flink = new EmbeddedFlink(1, Files.createDirectory(folder.resolve("work")), Map.of())) {
            flink.submit(env).getJobExecutionResult().get();
        }

        assertThat(Fixtures.rows(folder.resolve("timeline.csv")).stream()
                        .map(row -> row.get("scenario") + row.get("window_start"))
                        .toList())
                .hasSize(2 * REQUESTS)
                .doesNotHaveDuplicates();
    }

    @Test
    void aCheckpointThatAbortsWritesNoResults() {
        RunSettings settings = settings("out", Map.of("restart-strategy.type", "none"));

        assertThatThrownBy(() -> LocalRun.run(study(), settings, RunListener.SILENT, chunks -> {
                    chunks.map(new Spoiler()).disableChaining().sinkTo(new DiscardingSink<>());
                    return Brake.tap(0, 200).apply(chunks);
                }))
                .hasStackTraceContaining(Spoiler.CAUSE);

        assertThat(progressIn(settings.out())).isEmpty();
    }

    /** Slows down ever more after so many requests, so that the job cannot end before it is stopped. */
    private static final class Crawl implements MapFunction<TraceChunk, TraceChunk> {
        private long beyond;

        Crawl(long requests) {
            beyond = -requests;
        }

        @Override
        public TraceChunk map(TraceChunk chunk) throws InterruptedException {
            beyond += chunk.requests().count();
            Thread.sleep(Math.max(10, beyond / 10));
            return chunk;
        }
    }

    /** Stands beside the job, and fails the first checkpoint after the totals have had time to take their part. */
    private static final class Spoiler implements MapFunction<TraceChunk, Integer>, CheckpointedFunction {
        static final String CAUSE = "The test spoils this checkpoint on purpose";

        @Override
        public Integer map(TraceChunk chunk) {
            return chunk.input();
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) throws InterruptedException {
            Thread.sleep(3_000);
            throw new IllegalStateException(CAUSE);
        }

        @Override
        public void initializeState(FunctionInitializationContext context) {}
    }

    /** Runs until a checkpoint has more than so many requests, and then asks {@code stop}. */
    private static Results runUntil(RunSettings settings, int requests, BooleanSupplier stop) throws IOException {
        RunListener listener = new RunListener() {
            @Override
            public boolean wantsStop() {
                return progressIn(settings.out())
                                .filter(soFar -> soFar.trace().requests() > requests)
                                .isPresent()
                        && stop.getAsBoolean();
            }
        };
        return LocalRun.run(
                study(),
                settings,
                listener,
                chunks -> chunks.map(new Crawl(requests), TraceChunk.TYPE).setParallelism(1));
    }

    private static Location latestIn(Location out) throws IOException {
        return new SavedState(out).latest().orElseThrow().location();
    }

    private static Optional<Results> progressIn(Location out) {
        try {
            Location progress = ResultFiles.progressOf(out);
            return progress.exists() ? Optional.of(Results.read(progress)) : Optional.empty();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Study study() throws IOException {
        return Fixtures.study(STUDY, traces);
    }

    private RunSettings settings(String out, Map<String, String> more) {
        Map<String, String> flink = new HashMap<>(more);
        flink.put(JobSettings.CHECKPOINT_INTERVAL, "100ms");
        return new RunSettings(Location.of(folder.resolve(out).toString()), 2, false, flink);
    }
}
