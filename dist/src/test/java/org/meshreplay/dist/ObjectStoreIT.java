package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;

/** A real cluster whose trace, results and state are all on a file system with no rename and no append. */
class ObjectStoreIT {
    private static final String OUT = ObjectStore.ROOT + "/out";

    @TempDir
    Path folder;

    private ObjectStore store;

    @Test
    void readsWritesAndResumesFromACheckpointAndASavepoint() throws Exception {
        store = new ObjectStore(
                Files.createDirectories(folder.resolve("objects")).toFile());
        Files.copy(Product.CONFORMANCE.resolve("summary-cache.yaml"), pathOf("/study.yaml"));
        Files.copy(Product.CONFORMANCE.resolve("trace.csv.gz"), pathOf("/logs/trace.csv.gz"));
        Files.createFile(pathOf(ObjectStore.SLOW));
        try (FlinkCluster cluster =
                new FlinkCluster(folder.resolve("flink"), "store.folder: " + folder.resolve("objects"))) {
            Started jobManager = cluster.startSessionManager();
            cluster.startTaskManager();

            run(cluster, "--detached");
            jobManager.awaitWhileRunning("a checkpoint", () -> replayed("/out/state/run.json") > 0);
            cluster.flink("cancel", runningJob(cluster));

            assertThat(run(cluster, "--detached")).contains("Resuming from " + OUT + "/state/checkpoints/");
            long before = replayed("/out/state/run.json");
            jobManager.awaitWhileRunning("another checkpoint", () -> replayed("/out/state/run.json") > before);
            cluster.flink("stop", "--savepointPath", OUT + "/state/savepoints", runningJob(cluster));
            assertThat(replayed("/out/run.json")).isStrictlyBetween(before, 12_000L);

            Files.delete(pathOf(ObjectStore.SLOW));
            assertThat(run(cluster, "--parallelism=2"))
                    .contains("Resuming from " + OUT + "/state/savepoints/", "12,000 requests at 10 proxies");
        }

        Product.assertConforms(
                "summary-cache",
                Results.read(Location.of(pathOf("/out/run.json").toString())));
        assertThat(store.keysUnder("/out"))
                .contains("/out/results.csv", "/out/traffic.csv", "/out/report.html")
                .noneMatch(key -> key.startsWith("/out/."));
    }

    private static String run(FlinkCluster cluster, String flag) throws IOException {
        return cluster.flink(
                "run",
                flag,
                FlinkCluster.JOB_JAR,
                ObjectStore.ROOT + "/study.yaml",
                "--out",
                OUT,
                "--resume",
                "--checkpoint-interval",
                "200ms",
                "--set",
                "trace.files=['" + ObjectStore.ROOT + "/logs/*.gz']",
                "--set",
                "engine.batch=200",
                "--set",
                "output.profile=false");
    }

    private static String runningJob(FlinkCluster cluster) throws IOException {
        return cluster.rest("/jobs").findParents("status").stream()
                .filter(job -> job.path("status").asText().equals("RUNNING"))
                .findFirst()
                .orElseThrow()
                .path("id")
                .asText();
    }

    private long replayed(String key) throws IOException {
        return Files.exists(pathOf(key))
                ? Results.read(Location.of(pathOf(key).toString())).trace().requests()
                : 0;
    }

    private Path pathOf(String key) {
        return store.fileOf(key).toPath();
    }
}
