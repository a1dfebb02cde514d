package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.job.Ports;
import org.meshreplay.job.plan.Planner;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.Broker;
import org.meshreplay.job.study.Study;

/** What befalls topics that are in use, on a real broker which aborts transactions after 15 seconds. */
class TopicMishapsIT {
    private static final String FOREVER = "until: forever, disorder: 10s, idle: 300ms";

    @TempDir
    static Path brokerFolder;

    private static Broker broker;

    @TempDir
    Path out;

    @BeforeAll
    static void startBroker() throws Exception {
        broker = Broker.start(
                Ports.free(),
                brokerFolder,
                Map.of(
                        "transaction.max.timeout.ms",
                        "15000",
                        "transaction.abort.timed.out.transaction.cleanup.interval.ms",
                        "500"));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void whatNeedsTheWholeTraceIsRefusedOnAnEndlessTopic() throws Exception {
        try (Shipper topic = new Shipper(broker, "endless", 1, Map.of())) {
            Map.of(
                            "{scheme: none, cache: {policy: belady}}", "`belady` looks ahead to the end of the trace",
                            "{scheme: summary, average-object: auto}", "`auto` measures the whole trace")
                    .forEach((scenario, message) -> assertThatThrownBy(() -> Planner.plan(
                                    Study.parse(
                                            topic.study(FOREVER),
                                            "study.yaml",
                                            "",
                                            List.of("scenarios=[" + scenario + "]")),
                                    null,
                                    null))
                            .hasMessageContaining(message));
        }
    }

    @Test
    void aWildDateHarmsOnlyItself() throws Exception {
        long year = 365 * 86_400;
        try (Shipper topic = new Shipper(broker, "wild", 2, Map.of())) {
            topic.send(0, 0, 10);
            topic.send(0, 4_000_000_000L - Shipper.START, 4_000_000_001L - Shipper.START);
            try (LiveRun run = start(topic.study(FOREVER) + "output: {window: 100s}")) {
                run.awaitRequests(10);
                topic.send(1, 10, 1_000);
                run.awaitRequests(1_000);
                run.stop();
            }
            // This one is wild too, but before its timestamp, so only its neighbours tell.
            topic.send(1, year, year + 1);
            topic.send(1, 1_000, 3_000);
            try (LiveRun run = start(topic.study(FOREVER) + "output: {window: 100s}")) {
                Results results = run.awaitRequests(3_000).stop();

                assertThat(results.trace().late()).isZero();
                assertThat(results.trace().rejected()).isOne();
                assertThat(results.scenario("icp").timeline())
                        .hasSize(30)
                        .allMatch(window -> window.counts()[0] == 100);
                assertThat(out.resolve("rejected.csv"))
                        .content()
                        .contains("wild/0,10,", "2096-10-02T07:06:40Z", "trace.kafka.ahead");
            }
        }
    }

    @Test
    void aTopicThatIsDeletedEndsTheRunAndOneMadeAnewIsNotResumed() throws Exception {
        try (Shipper topic = new Shipper(broker, "remade", 1, Map.of())) {
            topic.send(0, 0, 100);
            try (LiveRun run = start(topic.study(FOREVER))) {
                run.awaitRequests(100);
                topic.delete();
                assertThat(run.fault()).contains("the topic `remade` has been deleted");
            }
            topic.create(1, Map.of());
            topic.send(0, 100, 350);

            assertThat(start(topic.study(FOREVER)).fault()).contains("deleted and made anew", "without --resume");
            assertThat(Product.replayed(out)).isEqualTo(100);
        }
    }

    /** Partition 1 is empty at the savepoint, and partition 2 is not there yet. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void recordsThatExpireBeforeAnyOfTheirPartitionWasReadAreAnError(int partition) throws Exception {
        try (Shipper topic = new Shipper(broker, "expired-" + partition, 2, Map.of())) {
            topic.send(0, 0, 100);
            try (LiveRun run = start(topic.study(FOREVER))) {
                run.awaitRequests(100).stop();
            }
            topic.growTo(3);
            topic.send(partition, 100, 300);
            topic.expire(partition, 70);

            assertThat(start(topic.study(FOREVER)).fault())
                    .startsWith("expired-%d/%<d: the offsets from 0 to 69 were deleted before they were read"
                            .formatted(partition));
        }
    }

    @Test
    void aCompactedTopicIsNamedAtTheStartAndInTheResults() throws Exception {
        try (Shipper topic = new Shipper(broker, "compacted", 1, Map.of("cleanup.policy", "compact,delete"))) {
            topic.send(0, 0, 10);
            LiveRun run = start(topic.study("until: end"));

            assertThat(run.end().warnings()).anyMatch(warning -> warning.contains("`compacted` is compacted"));
            assertThat(run.notes()).anyMatch(note -> note.contains("cleanup.policy"));
        }
    }

    @Test
    void theMarkersOfTransactionsAreNoRecords() throws Exception {
        try (Shipper topic = new Shipper(broker, "marked", 1, Map.of())) {
            topic.sendInTransactions(0, 22);
            String study = topic.study(FOREVER).replace("names: [a, b]", "assign: round-robin, count: 4");
            try (LiveRun run = start(study)) {
                run.awaitRequests(22).stop();
            }
            String warmedUp = topic.study("until: end").replace("trace: {", "trace: {warm-up: 50%, ");
            assertThat(new LiveRun(warmedUp, out.resolve("half"), 1, "1h")
                            .end()
                            .scenario("icp")
                            .count("requests"))
                    .isEqualTo(11);

            topic.expire(0, 44);
            topic.sendInTransactions(22, 40);
            try (LiveRun run = start(study)) {
                Results results = run.awaitRequests(40).stop();

                assertThat(results.scenario("icp").proxies())
                        .extracting(proxy -> proxy.counts()[0])
                        .containsExactly(10L, 10L, 10L, 10L);
                assertThat(results.trace().rejected()).isZero();
            }
        }
    }

    @Test
    void checkpointsKeepAheadOfTheTransactionTimeoutAndAnAbortEndsTheRun() throws Exception {
        try (Shipper topic = new Shipper(broker, "hasty", 1, Map.of())) {
            topic.send(0, 0, 10);
            topic.sendUnreadable(50);
            String study = topic.study(FOREVER)
                    + "output: {kafka: {bootstrap: '%s', topic: hasty-windows, dead-letter-topic: hasty-dead}}"
                            .formatted(broker.address());
            try (LiveRun run = new LiveRun(study, out, 1, "30s")) {
                run.awaitRequests(10)
                        .await(
                                "the dead letters",
                                () -> Kafka.committed(broker, "hasty-dead").size() == 50);
                assertThat(run.notes()).anyMatch(note -> note.contains("Checkpoints come every 5.0 seconds"));

                // An abort that comes just after a commit, or just before a write, loses nothing, and is tried again.
                Started.await("the end", () -> {
                    topic.sendUnreadable(1);
                    Started.await("a transaction", () -> run.hasEnded() || topic.abortTransactions());
                    return run.endsWithin(Duration.ofSeconds(15));
                });
                assertThat(run.fault()).contains("the broker aborted a transaction", "`hasty-dead` lacks");
            }
        }
    }

    @Test
    void aLongTimelineIsAppendedToAndLosesNoRowAtAStop() throws Exception {
        Path timeline = out.resolve("timeline.csv");
        try (Shipper topic = new Shipper(broker, "long", 1, Map.of())) {
            String study = topic.study(FOREVER) + "output: {window: 1s}";
            topic.send(0, 0, 20_000);
            try (LiveRun run = start(study)) {
                run.awaitRequests(20_000);
                // A reader that has the file open would see nothing of one that replaces it.
                try (InputStream open = Files.newInputStream(timeline)) {
                    topic.send(0, 20_000, 30_000);
                    run.awaitRequests(30_000);
                    assertThat(new String(open.readAllBytes(), UTF_8)).hasLineCount(1 + 29_999);
                }
                run.stop();
            }
            topic.send(0, 30_000, 40_000);
            try (LiveRun run = start(study)) {
                Results results = run.awaitRequests(40_000).stop();

                assertThat(Files.readAllLines(timeline).stream()
                                .skip(1)
                                .map(row -> Long.valueOf(row.split(",")[1]))
                                .toList())
                        .isEqualTo(LongStream.range(0, 40_000)
                                .mapToObj(second -> Shipper.START + second)
                                .toList());
                List<ScenarioResult.Window> steps = results.scenario("icp").timeline();
                assertThat(steps)
                        .hasSize(40_000 / results.windowSeconds().intValue())
                        .hasSizeLessThan(20_000);
                assertThat(steps.stream().mapToLong(step -> step.counts()[0]).sum())
                        .isEqualTo(40_000);
                assertThat(results.warnings()).anyMatch(warning -> warning.contains("timeline.csv has each window"));
            }
        }
    }

    private LiveRun start(String study) throws IOException {
        return new LiveRun(study, out, 2, "100ms");
    }
}
