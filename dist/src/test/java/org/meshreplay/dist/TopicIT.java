package org.meshreplay.dist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.kafka.TopicPublisher;
import org.meshreplay.job.Location;
import org.meshreplay.job.Ports;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.Broker;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;

/** The product on a real broker, which also has a listener with SASL and TLS. */
class TopicIT {
    private static final String SECRET = "correct-horse-battery";
    private static final String LOOKING_AHEAD =
            "scenarios=[{scheme: summary, average-object: auto, cache: {policy: belady}}]";
    private static final Path STUDY = Product.CONFORMANCE.resolve("summary-cache.yaml");

    @TempDir
    static Path brokerFolder;

    private static Broker broker;
    private static int securePort;

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker() throws Exception {
        Path keys = brokerFolder.resolve("keys.p12");
        new Started(
                        brokerFolder,
                        Map.of(),
                        List.of(
                                Path.of(System.getProperty("java.home"), "bin", "keytool")
                                        .toString(),
                                "-genkeypair",
                                "-keyalg",
                                "EC",
                                "-dname",
                                "CN=test",
                                "-ext",
                                "san=ip:127.0.0.1",
                                "-keystore",
                                keys.toString(),
                                "-storepass",
                                SECRET))
                .expect(0);
        securePort = Ports.free();
        broker = Broker.start(
                Ports.free(),
                brokerFolder,
                Map.of(
                        "listeners",
                        "SASL_SSL://127.0.0.1:" + securePort,
                        "sasl.enabled.mechanisms",
                        "PLAIN",
                        "listener.name.sasl_ssl.plain.sasl.jaas.config",
                        "org.apache.kafka.common.security.plain.PlainLoginModule required user_replay=\"" + SECRET
                                + "\";",
                        "ssl.keystore.location",
                        keys.toString(),
                        "ssl.keystore.password",
                        SECRET));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5})
    void aPublishedTraceGivesTheCountsOfItsFile(int partitions) throws IOException {
        String topic = "conformance-" + partitions;
        Product.run(
                folder,
                "publish",
                Product.CONFORMANCE.resolve("trace.csv.gz"),
                "--kafka",
                broker.address(),
                "--topic",
                topic,
                "--partitions",
                partitions);

        Product.run(
                folder,
                "run",
                STUDY,
                "--set",
                Product.topic(broker, topic, "until: end"),
                "--set",
                "proxies.names=" + Product.NAMES);

        Product.assertConforms("summary-cache", Product.results(folder.resolve("results")));
        // Positions in the file, clients and footprints survive the topic too.
        for (String study : List.of("round-robin", "sizing")) {
            Product.assertConforms(
                    study,
                    runHere(
                            Study.read(
                                    Product.CONFORMANCE.resolve(study + ".yaml").toString(),
                                    List.of(Product.topic(broker, topic, "until: end"))),
                            3));
        }
        Study ofFile = Study.read(STUDY.toString(), List.of(LOOKING_AHEAD));
        Study ofTopic = Study.read(
                STUDY.toString(),
                List.of(LOOKING_AHEAD, Product.topic(broker, topic, "until: end"), "proxies.names=" + Product.NAMES));
        assertThat(runHere(ofTopic, 2).scenario("summary").row())
                .isEqualTo(runHere(ofFile, 1).scenario("summary").row());
    }

    @Test
    void aLiveRunSurvivesAKillAStopAndARescale() throws Exception {
        Path out = folder.resolve("results");
        int metrics = Ports.free();
        IntFunction<Object[]> command = parallelism -> new Object[] {
            "run",
            STUDY,
            "--resume",
            "--parallelism",
            parallelism,
            "--checkpoint-interval",
            "300ms",
            "--metrics-port",
            metrics,
            "--set",
            Product.topic(broker, "live", "until: forever, idle: 2s"),
            "--set",
            "proxies.names=" + Product.NAMES,
            "--set",
            "output={window: 10m, kafka: {bootstrap: '" + broker.address() + "', topic: live-results}}"
        };
        try (TopicPublisher publisher = new TopicPublisher(Kafka.access(broker), "live", Optional.of(5), "test")) {
            Kafka.publishConformance(publisher, 0, 4_000);
            try (Started run = Product.start(folder, Map.of(), command.apply(2))) {
                run.awaitWhileRunning(
                        "the first windows",
                        () -> Product.replayed(out) > 0
                                && !Kafka.committed(broker, "live-results").isEmpty());
            }
            Kafka.publishConformance(publisher, 4_000, 8_000);
            try (Started run = Product.start(folder, Map.of(), command.apply(1))) {
                run.awaitWhileRunning("8,000 requests", () -> Product.replayed(out) == 8_000);
                assertThat(run.interrupt().expect(0))
                        .contains("Resuming from", "8,000 requests at 10 proxies so far", "Add --resume");
            }
            try (Started run = Product.start(folder, Map.of(), command.apply(3))) {
                run.awaitWhileRunning(
                        "the job", () -> Product.results(out).status().equals("running"));
                Kafka.publishConformance(publisher, 8_000, 12_000);
                Pattern icpHits =
                        Pattern.compile("meshreplay_scenario_remote_hits\\{[^}]*scenario=\"icp\"[^}]*} 3818.0");
                run.awaitWhileRunning(
                        "the metrics", () -> icpHits.matcher(fetch(metrics)).find());
                run.interrupt().expect(0);
            }
        }

        Results results = Product.results(out);
        Product.assertConforms("summary-cache", results);
        assertThat(results.trace().late()).isZero();
        String stillOpen =
                results.scenarios().get(0).timeline().stream()
                                .reduce((first, last) -> last)
                                .orElseThrow()
                                .start() + "[";
        assertThat(Kafka.windowsOn(broker, "live-results"))
                .containsExactlyInAnyOrderElementsOf(Kafka.windowsOf(results).stream()
                        .filter(window -> !window.contains(stillOpen))
                        .toList());
    }

    @Test
    void badAndLateRecordsAreCountedAndNewPartitionsAreRead() throws Exception {
        Path out = folder.resolve("results");
        Files.writeString(folder.resolve("study.yaml"), """
                trace: {kafka: {bootstrap: '%s', topic: untidy, until: forever, disorder: 10s, idle: 1s}}
                proxies: {names: [a, b]}
                cache: {size: 1MiB}
                output: {window: 10s, kafka: {bootstrap: '%<s', topic: untidy-results, messages-topic: untidy-messages, dead-letter-topic: untidy-dead}}
                scenarios: [{scheme: icp}]
                """.formatted(broker.address()));
        try (Admin admin = Admin.create(Kafka.access(broker).client(Map.of()));
                KafkaProducer<byte[], byte[]> producer =
                        Kafka.producer(broker, Map.of("transactional.id", "shipper", "metadata.max.age.ms", "200"))) {
            admin.createTopics(List.of(new NewTopic("untidy", 2, (short) 1)))
                    .all()
                    .get();
            producer.initTransactions();
            producer.beginTransaction();
            Stream.of(
                            squid("a", 0, 100),
                            squid("b", 0, 95),
                            squid("a", 0, 50),
                            squid("stranger", 0, 101),
                            new ProducerRecord<>("untidy", 0, bytes("a"), bytes("not a log line")),
                            new ProducerRecord<byte[], byte[]>("untidy", 0, bytes("a"), null))
                    .forEach(producer::send);
            producer.commitTransaction();
            producer.beginTransaction();
            producer.send(squid("a", 0, 102)).get();
            producer.abortTransaction();
            try (Started run = Product.start(folder, Map.of(), "run", "study.yaml", "--checkpoint-interval", "200ms")) {
                run.awaitWhileRunning("the requests, beside an empty partition", () -> Product.replayed(out) == 3);
                admin.createPartitions(Map.of("untidy", NewPartitions.increaseTo(3)))
                        .all()
                        .get();
                producer.beginTransaction();
                producer.send(squid("b", 2, 200));
                producer.commitTransaction();
                run.awaitWhileRunning("the new partition", () -> Product.replayed(out) == 4);
                assertThat(run.interrupt().expect(0))
                        .contains("3 lines were rejected", "came late")
                        .doesNotContain("restarts");
            }
        }

        Results results = Product.results(out);
        assertThat(results.trace().late()).isOne();
        // The late request is replayed at 90, ten seconds behind its partition, so it is b's at 95 that hits remotely.
        assertThat(results.scenario("icp").timeline())
                .extracting(window -> window.start().longValue() % 1_000)
                .containsExactly(90L, 100L, 200L);
        assertThat(results.scenario("icp").served()).containsExactly(new ScenarioResult.Served(1, 0, 1));
        assertThat(Kafka.committed(broker, "untidy-dead"))
                .extracting(letter -> letter.get("line").asInt())
                .containsExactly(3, 4, 5);
        assertThat(Files.readString(out.resolve("rejected.csv")))
                .contains("`stranger` is not among proxies.names", "tombstone", "not a log line");
        assertThat(Kafka.committed(broker, "untidy-messages"))
                .extracting(message -> message.get("kind").asText())
                .containsExactly("query", "reply", "query", "reply");
    }

    @Test
    void secretsComeFromTheEnvironmentAndGoNowhereElse() throws IOException {
        try (TopicPublisher publisher = new TopicPublisher(Kafka.access(broker), "secured", Optional.empty(), "test")) {
            Kafka.publishConformance(publisher, 0, 500);
        }
        Files.writeString(folder.resolve("study.yaml"), """
                trace:
                  kafka:
                    topic: secured
                    <<: &cluster
                      bootstrap: 127.0.0.1:%d
                      properties:
                        security.protocol: SASL_SSL
                        sasl.mechanism: PLAIN
                        sasl.jaas.config: org.apache.kafka.common.security.plain.PlainLoginModule required username="replay" password="${env:PASSWORD}";
                        ssl.truststore.location: %s
                        ssl.truststore.password: ${env:STORE_PASSWORD}
                proxies: {names: %s}
                output: {kafka: {<<: *cluster, topic: secured-results}}
                """.formatted(
                        securePort, brokerFolder.resolve("keys.p12"), Product.NAMES));

        String refusal = Product.start(
                        folder, Map.of("PASSWORD", "wrong", "STORE_PASSWORD", SECRET), "run", "study.yaml")
                .expect(2);
        Product.start(
                        folder,
                        Map.of(
                                "PASSWORD",
                                SECRET,
                                "STORE_PASSWORD",
                                SECRET,
                                "JAVA_OPTS",
                                "-Dorg.slf4j.simpleLogger.defaultLogLevel=info"),
                        "run",
                        "study.yaml")
                .expect(0);

        assertThat(refusal).contains("refused access");
        assertThat(Product.replayed(folder.resolve("results"))).isEqualTo(500);
        assertThat(folder.resolve("results/flink.log")).content().contains("SASL_SSL");
        try (Stream<Path> files = Files.walk(folder)) {
            assertThat(files.filter(Files::isRegularFile))
                    .allSatisfy(file ->
                            assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(SECRET));
        }
    }

    @Test
    void publishFollowsAGrowingAndRotatedLog() throws Exception {
        Path log = Files.writeString(folder.resolve("p1.csv"), "time,url,size\n1,/first,10\n2,/sec");
        try (Started publish = Product.start(
                folder, Map.of(), "publish", log, "--kafka", broker.address(), "--topic", "followed", "--follow")) {
            publish.awaitWhileRunning(
                    "the whole line", () -> Kafka.committed(broker, "followed").size() == 1);
            Files.writeString(log, "ond,20\nbroken\n", StandardOpenOption.APPEND);
            Files.move(log, folder.resolve("p1.csv.1"));
            Files.writeString(log, "size,url,time\n30,/third,3\n");
            publish.awaitWhileRunning(
                    "the new file", () -> Kafka.committed(broker, "followed").size() == 3);

            assertThat(publish.interrupt().expect(0)).contains("p1.csv:4: rejected", "Published 3 requests");
        }
        assertThat(Kafka.committed(broker, "followed"))
                .extracting(request -> request.get("url").asText() + request.get("size"))
                .containsExactly("/first10", "/second20", "/third30");
    }

    @Test
    void whatCannotBeReachedIsAnErrorThatSaysSo() throws IOException {
        String nobody = "127.0.0.1:" + Ports.free();

        Map.of(
                        Product.topic(broker, "missing", "until: end"),
                        "there is no topic `missing`",
                        "trace={kafka: {bootstrap: '" + nobody + "', topic: access}}",
                        "no broker answered at " + nobody,
                        Product.topic(broker, "missing", "until: forever"),
                        "an endless topic has none. Give it in bytes")
                .forEach((trace, message) -> assertThatThrownBy(() -> runHere(
                                Study.read(
                                        Product.CONFORMANCE
                                                .resolve("sizing.yaml")
                                                .toString(),
                                        List.of(trace)),
                                1))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
        assertThat(Product.start(folder, Map.of(), "submit", STUDY, "--cluster", nobody)
                        .expect(2))
                .contains("no Flink cluster answered");
    }

    private Results runHere(Study study, int parallelism) throws IOException {
        return LocalRun.run(
                study,
                new RunSettings(Location.of(folder.resolve("here").toString()), parallelism, false, Map.of()),
                RunListener.SILENT);
    }

    private static ProducerRecord<byte[], byte[]> squid(String proxy, int partition, int second) {
        return new ProducerRecord<>(
                "untidy",
                partition,
                bytes(proxy),
                bytes(
                        (1_700_000_000 + second)
                                + ".000 12 192.0.2.1 TCP_MISS/200 900 GET http://example.com/x - HIER_DIRECT/192.0.2.9 text/html"));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    private static String fetch(int port) throws IOException {
        try (InputStream in =
                URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
