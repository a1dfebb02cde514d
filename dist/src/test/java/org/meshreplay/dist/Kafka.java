package org.meshreplay.dist;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.kafka.KafkaAccess;
import org.meshreplay.connectors.kafka.TopicPublisher;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.FileTrace;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.Broker;
import org.meshreplay.model.count.Counter;

/** Writes and reads topics as a user's own programs would. */
final class Kafka {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Kafka() {}

    static KafkaAccess access(Broker broker) {
        return new KafkaAccess(broker.address(), Map.of());
    }

    static KafkaProducer<byte[], byte[]> producer(Broker broker, Map<String, String> settings) {
        return new KafkaProducer<>(
                access(broker).client(settings), new ByteArraySerializer(), new ByteArraySerializer());
    }

    /** All that a {@code read_committed} consumer sees of a topic now. */
    static List<JsonNode> committed(Broker broker, String topic) throws IOException {
        List<JsonNode> values = new ArrayList<>();
        Properties settings =
                access(broker).client(Map.of("isolation.level", "read_committed", "fetch.max.wait.ms", "10"));
        try (KafkaConsumer<byte[], byte[]> consumer =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < ends.get(partition))) {
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                    values.add(JSON.readTree(record.value()));
                }
            }
        }
        return values;
    }

    /** Each record of a results topic as its scenario, its window and its counts. */
    static List<String> windowsOn(Broker broker, String topic) throws IOException {
        return committed(broker, topic).stream()
                .map(window -> window.get("scenario").asText()
                        + window.get("window_start").asLong()
                        + Counter.ALL.stream()
                                .map(counter -> window.get(counter.column()).asLong())
                                .toList())
                .toList();
    }

    /** The same of a run's timeline. */
    static List<String> windowsOf(Results results) {
        return results.scenarios().stream()
                .flatMap(scenario -> scenario.timeline().stream()
                        .map(window -> scenario.name() + window.start() + Arrays.toString(window.counts())))
                .toList();
    }

    /** Publishes the conformance trace's requests from {@code from} up to {@code to}, as {@code publish} would. */
    static void publishConformance(TopicPublisher publisher, int from, int to) throws IOException {
        FileTrace trace = new FileTrace(
                TraceFiles.find(List.of("trace.csv.gz"), Product.CONFORMANCE.toString(), "test"),
                ReadSettings.defaults());
        trace.survey(Census.withoutQuestions());
        AtomicInteger index = new AtomicInteger(-1);
        trace.inOrder((record, input, position) -> {
            if (index.incrementAndGet() >= from && index.get() < to) {
                publisher.visit(record, input, position);
            }
        });
        publisher.flush();
    }
}
