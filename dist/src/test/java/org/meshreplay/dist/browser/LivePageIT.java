package org.meshreplay.dist.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.Topics;
import org.meshreplay.dist.Product;
import org.meshreplay.dist.Started;
import org.meshreplay.job.Ports;
import org.meshreplay.job.run.Broker;

/** The live page of real jobs, with a real broker. */
class LivePageIT {
    @TempDir
    static Path folder;

    private static Browser browser;
    private static PageChecks page;
    private static Broker broker;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.start(folder);
        page = new PageChecks(browser);
        broker = Broker.start(Ports.free(), folder.resolve("broker"), Map.of());
        MarkupStudy.writeTrace(folder.resolve("first.csv"), 0, 2_000);
        MarkupStudy.writeTrace(folder.resolve("second.csv"), 2_000, 1_000);
    }

    @AfterAll
    static void end() throws IOException {
        if (broker != null) {
            broker.close();
        }
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void followsTheFolderOfAnEndlessJob() throws Exception {
        Path out = Files.createDirectory(folder.resolve("endless"));
        MarkupStudy.write(
                folder.resolve("endless.yaml"),
                "kafka: {bootstrap: '" + broker.address() + "', topic: access, until: forever, disorder: 0s}",
                "");
        try (Started watch = Product.start(folder, Map.of(), "watch", "endless", "--port", "0")) {
            publish("first.csv");
            browser.open(addressOf(watch));
            assertThat(browser.texts("h1")).containsExactly("Waiting for the first results.");
            try (Started job = Product.start(
                    folder, Map.of(), "run", "endless.yaml", "--out", "endless", "--checkpoint-interval", "1s")) {
                Started.await("the first requests show", () -> requestsShown() > 1_000);
                assertThat(browser.texts("#caveats p").get(0)).contains("partial: the replay had not ended");
                assertThat(browser.texts("#status").get(0)).startsWith("Watching endless, results of");
                browser.click("[data-column=hit_ratio] button");
                publish("second.csv");
                Started.await("the later requests show", () -> requestsShown() > 2_000);
                assertThat(browser.texts("[aria-sort=descending]")).containsExactly("Hit ratio");
                job.interrupt().expect(0);
            }
            Started.await(
                    "the stop shows", () -> browser.texts("#caveats p").get(0).contains("was stopped"));
            page.isQuietAndAsksOnlyFor(addressOf(watch));

            browser.open(addressOf(watch));
            assertThat(page.numbersEqual(out))
                    .isEqualTo(PageChecks.resultsIn(out).get(0).keySet());
            page.markupStaysText();
            assertThat(page.tooltips("served", 0)).anyMatch(text -> text.contains(MarkupStudy.PROXY));
            page.isQuietAndAsksOnlyFor(addressOf(watch));
            watch.interrupt().expect(0);
            Started.await(
                    "the page says that it is stale",
                    () -> !browser.texts("#problem").isEmpty());
        }
    }

    @Test
    void followsTheCommittedRecordsOfAResultsTopic() throws Exception {
        KafkaAccess access = new KafkaAccess(broker.address(), Map.of());
        try (Topics topics = new Topics(access, "the test")) {
            topics.ensure("results", Optional.of(1));
        }
        abortARecord(access);
        MarkupStudy.write(
                folder.resolve("bounded.yaml"),
                "files: [first.csv]",
                "kafka: {bootstrap: '" + broker.address() + "', topic: results}");
        try (Started watch = Product.start(
                folder, Map.of(), "watch", "--kafka", broker.address(), "--topic", "results", "--port", "0")) {
            browser.open(addressOf(watch));
            assertThat(browser.texts("h1")).containsExactly("Waiting for the first results.");
            Product.run(folder, "run", "bounded.yaml", "--out", "bounded");
            Path out = folder.resolve("bounded");
            Started.await("every window shows", () -> browser.evaluate("""
                    return fetch('data.json').then(reply => reply.json()).then(({run}) =>
                        run?.scenarios.filter(({row}) => row.requests === 2000).length === 6)""").asBoolean());
            Started.await("the page has changed", () -> requestsShown() > 0);
            page.isQuietAndAsksOnlyFor(addressOf(watch));

            browser.open(addressOf(watch));
            assertThat(page.numbersEqual(out)).contains("requests", "remote_hits", "update_bytes", "mean_response_ms");
            assertThat(page.paintedCharts()).containsExactly("shares", "trade-offs", "timeline");
            assertThat(browser.texts("#warnings li")).isEmpty();
            page.markupStaysText();
            page.isQuietAndAsksOnlyFor(addressOf(watch));
            watch.interrupt().expect(0);
        }
    }

    @Test
    void aMissingTopicIsTheUsersFault() throws Exception {
        assertThat(Product.start(folder, Map.of(), "watch", "--kafka", broker.address(), "--topic", "nowhere")
                        .expect(2))
                .contains("--kafka: there is no topic `nowhere`");
    }

    /** A reader of uncommitted records would warn of this one. */
    private static void abortARecord(KafkaAccess access) {
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                access.client(Map.of("transactional.id", "aborted")),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("results", "never committed".getBytes(UTF_8)));
            producer.flush();
            producer.abortTransaction();
        }
    }

    private static void publish(String file) throws Exception {
        Product.run(folder, "publish", file, "--kafka", broker.address(), "--topic", "access");
    }

    private static long requestsShown() throws Exception {
        return browser.evaluate(
                        "return parseInt(document.querySelector('#facts').textContent.replaceAll(',', '')) || 0")
                .asLong();
    }

    /** The address that {@code watch} prints. */
    private static String addressOf(Started watch) throws Exception {
        watch.awaitWhileRunning("the page to be served", () -> watch.output().contains("Ctrl-C"));
        return Pattern.compile("http://\\S+")
                .matcher(watch.output())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
    }
}
