package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Location;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.study.Study;
import org.meshreplay.state.store.StateFormat;

/**
 * Each folder under {@code formats} holds what a release with that format version left behind when it was stopped in the
 * middle of a study: its results so far, and its savepoint. None of them may ever be changed or removed.
 */
class SavedFormatsTest {
    private static final Path FORMATS = Fixtures.CONFORMANCE.resolveSibling("formats");

    @TempDir
    Path out;

    static IntStream versions() {
        return IntStream.rangeClosed(1, StateFormat.VERSION);
    }

    @ParameterizedTest
    @MethodSource("versions")
    void aSavepointResumesToTheCountsOfAnUndisturbedRun(int version) throws IOException {
        Path saved = FORMATS.resolve(Integer.toString(version));
        String study = saved.resolve("study.yaml").toString();
        RunSettings settings = new RunSettings(
                Location.of(out.toString()),
                3,
                false,
                Map.of(JobSettings.RESUME_PATH, saved.resolve("savepoint").toString()));

        Results resumed = LocalRun.run(Study.read(study, List.of()), settings, RunListener.SILENT);

        assertThat(resumed.run()).isEqualTo(Meshreplay.results(saved).run());
        PlainLoop undisturbed = new PlainLoop(Study.read(study, List.of()));
        if (version == 1) {
            undisturbed.assertEqualsAsInVersion1(resumed);
        } else {
            undisturbed.assertEquals(resumed);
        }
    }

    @ParameterizedTest
    @MethodSource("versions")
    void resultsOpenWhole(int version) throws IOException {
        Path saved = FORMATS.resolve(Integer.toString(version));
        ByteArrayOutputStream written = new ByteArrayOutputStream();

        Results results = Meshreplay.results(saved);
        results.write(written);

        assertThat(results.trace().requests()).isBetween(1L, 11_999L);
        assertHolds(
                new ObjectMapper().readTree(written.toByteArray()),
                new ObjectMapper().readTree(saved.resolve(Results.FILE).toFile()));
    }

    /** Later versions add fields, and lose or change none. */
    private static void assertHolds(JsonNode now, JsonNode saved) {
        if (saved.isObject()) {
            saved.properties().forEach(field -> assertHolds(now.path(field.getKey()), field.getValue()));
        } else if (saved.isArray()) {
            assertThat(now.size()).isEqualTo(saved.size());
            IntStream.range(0, saved.size()).forEach(index -> assertHolds(now.get(index), saved.get(index)));
        } else {
            assertThat(now).isEqualTo(saved);
        }
    }
}
