package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarFile;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.connectors.kafka.TopicPublisher;
import org.meshreplay.job.Ports;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.Broker;

/** The job jar on standalone Flink clusters. */
class ClusterIT {
    private static final Path STUDY = Product.CONFORMANCE.resolve("summary-cache.yaml");

    @TempDir
    Path folder;

    @Test
    void eachWindowIsCommittedOnceThoughATaskManagerAndTheBrokerDie() throws Exception {
        Path out = folder.resolve("out");
        int port = Ports.free();
        Broker broker = Broker.start(port, folder.resolve("broker"), Map.of());
        try (FlinkCluster cluster = new FlinkCluster(folder.resolve("flink"));
                TopicPublisher publisher = new TopicPublisher(Kafka.access(broker), "access", Optional.of(5), "test")) {
            Started jobManager = cluster.startSessionManager();
            Started doomed = cluster.startTaskManager();
            cluster.startTaskManager();
            jobManager.awaitWhileRunning(
                    "both TaskManagers",
                    () -> cluster.rest("/overview").path("taskmanagers").asInt() == 2);
            String job = submitWithFlinksClient(cluster, broker, out);

            Kafka.publishConformance(publisher, 0, 4_000);
            awaitWindows(broker, jobManager);
            Kafka.publishConformance(publisher, 4_000, 6_000);
            doomed.close();
            Kafka.publishConformance(publisher, 6_000, 8_000);
            jobManager.awaitWhileRunning(
                    "the restore",
                    () -> cluster.rest("/jobs/" + job + "/checkpoints")
                                            .at("/counts/restored")
                                            .asInt()
                                    > 0
                            && Product.replayed(out) > 6_000);
            Kafka.publishConformance(publisher, 8_000, 10_000);
            broker.close();
            broker = Broker.start(port, folder.resolve("broker"), Map.of());
            Kafka.publishConformance(publisher, 10_000, 12_000);
            jobManager.awaitWhileRunning("all requests", () -> Product.replayed(out) == 12_000);
            // Draining ends the trace, which closes the last window too.
            cluster.flink(
                    "stop",
                    "--drain",
                    "--savepointPath",
                    out.resolve("state/savepoints").toUri(),
                    job);

            String table = Product.run(
                    folder,
                    "submit",
                    STUDY,
                    "--cluster",
                    cluster.address(),
                    "--parallelism",
                    2,
                    "--set",
                    "output.window=10m",
                    "--out",
                    "undisturbed");
            Results undisturbed = Product.results(folder.resolve("undisturbed"));
            assertThat(table).contains("12,000 requests at 10 proxies");
            assertThat(cluster.rest("/jobs/overview").findValuesAsText("name"))
                    .contains("meshreplay: survey", "meshreplay: profile");
            assertThat(folder.resolve("undisturbed/.survey")).doesNotExist();
            Product.assertConforms("summary-cache", undisturbed);
            Product.assertConforms("summary-cache", Product.results(out));
            assertThat(Kafka.windowsOn(broker, "windows"))
                    .containsExactlyInAnyOrderElementsOf(Kafka.windowsOf(undisturbed));
            assertThatTheClientSaysWhyAJobRestarts(cluster);
        } finally {
            broker.close();
        }
    }

    @Test
    void runsInApplicationMode() throws IOException {
        try (FlinkCluster cluster = new FlinkCluster(folder.resolve("flink"))) {
            Started application = cluster.startApplication(
                    Product.CONFORMANCE.resolve("hierarchy.yaml"),
                    "--out",
                    folder.resolve("out").toUri(),
                    "--parallelism",
                    2);
            cluster.startTaskManager();
            assertThat(application.expect(0)).contains("reads the trace for its survey");
        }
        Product.assertConforms("hierarchy", Product.results(folder.resolve("out")));
    }

    @Test
    void goesOnFromItsLastStateWhenTheKubernetesOperatorAsks() throws IOException {
        Path saved = Product.CONFORMANCE.resolveSibling("formats/1");
        Path out = folder.resolve("out");
        FileUtils.copyDirectory(
                saved.resolve("savepoint").toFile(),
                out.resolve("state/checkpoints/job/chk-9").toFile());
        try (FlinkCluster cluster = new FlinkCluster(folder.resolve("flink"))) {
            Started application = cluster.startApplication(
                    "-Dexecution.state-recovery.path=KUBERNETES_OPERATOR_LAST_STATE",
                    saved.resolve("study.yaml"),
                    "--out",
                    out);
            cluster.startTaskManager();

            assertThat(application.expect(0)).contains("Resuming from " + out.resolve("state/checkpoints/job/chk-9"));
        }
        assertThat(Product.results(out).run()).isEqualTo(Product.results(saved).run());
        assertThat(Product.replayed(out)).isEqualTo(12_000);
    }

    @Test
    void theJobJarHasNeitherFlinkNorTheBroker() throws IOException {
        try (JarFile jar = new JarFile(FlinkCluster.JOB_JAR.toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()))
                    .contains("org/apache/flink/connector/kafka/sink/KafkaSink.class")
                    .noneMatch(name ->
                            name.matches("(org/apache/flink/(runtime|core)|org/rocksdb|kafka/server|scala)/.*class"));
        }
    }

    private void assertThatTheClientSaysWhyAJobRestarts(FlinkCluster cluster) throws Exception {
        Files.createDirectories(folder.resolve("blocked/results.csv/in-the-way"));
        try (Started submit =
                Product.start(folder, Map.of(), "submit", STUDY, "--cluster", cluster.address(), "--out", "blocked")) {
            submit.awaitWhileRunning(
                    "the cause", () -> submit.output().contains("A task has failed (IOException: Cannot move"));
        }
    }

    /** Returns the job's id. */
    private static String submitWithFlinksClient(FlinkCluster cluster, Broker broker, Path out) throws IOException {
        cluster.flink(
                "run",
                "--detached",
                "--parallelism",
                2,
                FlinkCluster.JOB_JAR,
                STUDY,
                "--out",
                out,
                "--checkpoint-interval",
                "500ms",
                "--set",
                Product.topic(broker, "access", "until: forever, idle: 5s"),
                "--set",
                "proxies.names=" + Product.NAMES,
                "--set",
                "output={window: 10m, kafka: {bootstrap: '" + broker.address() + "', topic: windows}}");
        return cluster.rest("/jobs").at("/jobs/0/id").asText();
    }

    private static void awaitWindows(Broker broker, Started jobManager) throws Exception {
        jobManager.awaitWhileRunning(
                "committed windows", () -> !Kafka.committed(broker, "windows").isEmpty());
    }
}
