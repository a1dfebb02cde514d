package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.results.Results;

/** A task fails mid-run, the job restores from a RocksDB checkpoint, and every scheme and policy counts the same. */
class RestoreTest {
    private static final int FAILURES = 3;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"21, 1, false", "23, 2, false", "25, 4, false", "26, 2, true", "28, 1, true", "40, 4, true"})
    void countsTheSameAfterFailures(long seed, int parallelism, boolean timed) throws IOException {
        RandomStudy random = new RandomStudy(seed, 6_000, folder, timed);
        RunSettings settings = new RunSettings(
                Location.of(folder.resolve("out").toString()),
                parallelism,
                false,
                Map.of(
                        JobSettings.CHECKPOINT_INTERVAL,
                        "20ms",
                        "restart-strategy.exponential-delay.initial-backoff",
                        "10ms"));

        Results results =
                LocalRun.run(random.study("engine.batch=30"), settings, RunListener.SILENT, Brake.tap(FAILURES, 5));

        assertThat(Brake.RESTORED_AT)
                .hasSize(FAILURES)
                .isSorted()
                .doesNotHaveDuplicates()
                .doesNotContain(0L);
        new PlainLoop(random.study()).assertEquals(results);
    }
}
