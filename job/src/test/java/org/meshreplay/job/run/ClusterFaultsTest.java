package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.commons.io.FileUtils;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.streaming.api.graph.StreamGraphHasherV2;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.TraceChunk;

/** Jobs that keep failing, and the settings that the Kubernetes operator adds to a job's. */
class ClusterFaultsTest {
    private static final String STUDY =
            "{trace: {files: [trace.csv.gz]}, cache: {size: 1MiB}, scenarios: [{scheme: icp}]}";

    @TempDir
    Path out;

    @Test
    void aJobThatKeepsFailingSaysWhyAndStopsWhenAsked() {
        List<String> notes = new CopyOnWriteArrayList<>();
        RunListener listener = new RunListener() {
            @Override
            public void note(String text) {
                notes.add(text);
            }

            @Override
            public boolean wantsStop() {
                return notes.stream().anyMatch(note -> note.contains("restarts"));
            }
        };
        MapFunction<TraceChunk, TraceChunk> failing = chunk -> {
            throw new IOException("No space left on device");
        };

        assertThatThrownBy(() -> LocalRun.run(
                        study(),
                        settings(Map.of()),
                        listener,
                        chunks -> chunks.map(failing, TraceChunk.TYPE).setParallelism(1)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("No space left on device", "without a savepoint", "--resume");
        assertThat(notes)
                .contains(
                        "A task has failed (IOException: No space left on device). The job restarts from its last checkpoint.");
    }

    /** With one input, the order stage is chained to the source, whose uid then names the vertex. */
    @ParameterizedTest
    @CsvSource({"trace, 2, order", "caches, 1, lookups", "lookups, 1, lookups", "totals, 2, totals"})
    void anOverrideOfOneStagesParallelismIsRefused(String uid, int parallelism, String stage) {
        assertThatThrownBy(() -> runWithOverrides(vertexOf(uid) + ":" + parallelism))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("pipeline.jobvertex-parallelism-overrides", "`" + stage + "`", "autoscaler");
    }

    @Test
    void cachesAndLookupsMayBeOverriddenTogether() throws IOException {
        new PlainLoop(study()).assertEquals(runWithOverrides(vertexOf("caches") + ":1," + vertexOf("lookups") + ":1"));
    }

    @Test
    void theLastStateMustBeThere() {
        RunSettings settings = settings(Map.of(JobSettings.RESUME_PATH, "KUBERNETES_OPERATOR_LAST_STATE"));

        assertThatThrownBy(() -> Launch.prepare(study(), settings, null, RunListener.SILENT))
                .hasMessageContaining("asks for the job's last state");
    }

    @Test
    void afterAFailoverTheFirstSavepointMayBeGone() throws IOException {
        Path saved = Fixtures.CONFORMANCE.resolveSibling("formats/1");
        FileUtils.copyDirectory(
                saved.resolve("savepoint").toFile(),
                out.resolve("state/checkpoints/job/chk-9").toFile());
        String gone = out.resolve("state/savepoints/gone").toString();
        RunSettings settings = settings(Map.of(JobSettings.RESUME_PATH, gone, "high-availability.type", "kubernetes"));

        Launch launch = Launch.prepare(
                Study.read(saved.resolve("study.yaml").toString(), List.of()), settings, null, RunListener.SILENT);

        assertThat(launch.replay().manifest().run())
                .isEqualTo(Meshreplay.results(saved).run());
        assertThat(launch.settings().toMap()).containsEntry(JobSettings.RESUME_PATH, gone);
    }

    private Results runWithOverrides(String overrides) throws IOException {
        return LocalRun.run(
                study(), settings(Map.of("pipeline.jobvertex-parallelism-overrides", overrides)), RunListener.SILENT);
    }

    private static String vertexOf(String uid) {
        return HexFormat.of().formatHex(StreamGraphHasherV2.generateUserSpecifiedHash(uid));
    }

    private static Study study() throws IOException {
        return Fixtures.study(STUDY, Fixtures.CONFORMANCE);
    }

    private RunSettings settings(Map<String, String> flink) {
        return new RunSettings(Location.of(out.toString()), 2, false, flink);
    }
}
