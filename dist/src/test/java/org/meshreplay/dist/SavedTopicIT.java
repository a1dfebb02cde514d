package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Ports;
import org.meshreplay.job.run.Broker;

/**
 * Each {@code formats/N/topic} holds what a release left when it was killed, and when it was stopped, in the middle of a
 * topic; the counts of its undisturbed run; and the example plugin as it compiled. None of them may ever be changed.
 */
class SavedTopicIT {
    private static final int REQUESTS = 12_000;

    @TempDir
    static Path brokerFolder;

    private static Broker broker;

    @TempDir
    Path folder;

    @BeforeAll
    static void publishTheWholeTrace() throws Exception {
        broker = Broker.start(Ports.free(), brokerFolder, Map.of());
        Product.run(
                brokerFolder,
                "publish",
                Product.CONFORMANCE.resolve("trace.csv.gz"),
                "--kafka",
                broker.address(),
                "--topic",
                "saved",
                "--partitions",
                3);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    /** It shares this broker: caches like nginx get their requests described from a topic as they do from files. */
    @Test
    void aPublishedLogGivesTimedCachesTheCountsOfItsFiles() throws IOException {
        Path fleet = Product.CONFORMANCE.resolveSibling("fleets/nginx-expiry");
        Path study = fleet.resolve("study.yaml");
        String format = Files.readAllLines(study).stream()
                .filter(line -> line.contains("log-format"))
                .findFirst()
                .orElseThrow()
                .strip();
        Product.run(
                folder,
                "publish",
                fleet.resolve("logs"),
                "--kafka",
                broker.address(),
                "--topic",
                "edges",
                "--partitions",
                3,
                "--set",
                format.replaceFirst(": ", "="));
        Product.run(folder, "run", study, "--out", "files");

        Product.run(
                folder,
                "run",
                study,
                "--out",
                "topic",
                "--set",
                Product.topic(broker, "edges", "until: end"),
                "--set",
                "proxies.names=[edge1, edge2, edge3, edge4]");

        assertThat(folder.resolve("topic/proxies.csv")).hasSameTextualContentAs(folder.resolve("files/proxies.csv"));
        assertThat(Product.results(folder.resolve("topic"))
                        .scenario("revalidate")
                        .count("revalidations"))
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({"1, checkpoint, 1", "1, savepoint, 3"})
    void resumesToTheCountsOfAnUndisturbedRun(int version, String kind, int parallelism) throws Exception {
        Path saved = Product.CONFORMANCE.resolveSibling("formats/" + version + "/topic");
        Path out = Files.createDirectory(folder.resolve("results"));
        String jar = Path.of(System.getProperty("java.home"), "bin", "jar").toString();
        new Started(
                        out,
                        Map.of(),
                        List.of(jar, "xf", saved.resolve(kind + ".zip").toString()))
                .expect(0);
        assertThat(Product.replayed(out)).isBetween(1L, REQUESTS / 2L);

        try (Started run = Product.start(
                folder,
                Map.of("MESHREPLAY_PLUGINS", saved.resolve("plugin.jar").toString()),
                "run",
                saved.resolve("study.yaml"),
                "--resume",
                "--parallelism",
                parallelism,
                "--checkpoint-interval",
                "2s",
                "--set",
                "trace.kafka.bootstrap=" + broker.address(),
                "--set",
                "trace.kafka.idle=1s")) {
            run.awaitWhileRunning("the rest of the topic", () -> Product.replayed(out) == REQUESTS);
            run.interrupt().expect(0);
        }

        assertStartsWithColumns(out.resolve("results.csv"), Files.readString(saved.resolve("undisturbed.csv")));
        try (InputStream timeline =
                new GZIPInputStream(Files.newInputStream(saved.resolve("undisturbed-timeline.csv.gz")))) {
            assertStartsWithColumns(out.resolve("timeline.csv"), new String(timeline.readAllBytes(), UTF_8));
        }
    }

    /** A later release has the same rows, in any order, and may have more columns. */
    private static void assertStartsWithColumns(Path file, String expected) throws IOException {
        List<String> header = List.of(expected.lines().findFirst().orElseThrow().split(","));
        Function<String, List<String>> released = line -> {
            String[] cells = line.split(",", -1);
            return IntStream.range(0, header.size())
                    .filter(column -> !header.get(column).equals("format_version"))
                    .mapToObj(column -> cells[column])
                    .toList();
        };
        assertThat(Files.readAllLines(file).stream().map(released))
                .containsExactlyInAnyOrderElementsOf(
                        expected.lines().map(released).toList());
    }
}
