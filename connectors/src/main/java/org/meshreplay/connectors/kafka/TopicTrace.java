package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.flink.api.connector.source.Source;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/** A Kafka topic, up to where it ends now or forever. */
public final class TopicTrace implements Trace {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final TopicSettings topic;
    private final ReadSettings reading;
    private final String place;
    private List<TopicPartition> partitions = List.of();
    private Map<TopicPartition, Long> ends = Map.of();

    public TopicTrace(TopicSettings topic, ReadSettings reading, String place) {
        this.topic = topic;
        this.reading = reading;
        this.place = place;
    }

    @Override
    public String place() {
        return place;
    }

    @Override
    public String identity() {
        return "the topic " + topic.topic() + (topic.forever() ? " forever" : " until its end");
    }

    @Override
    public boolean isEndless() {
        return topic.forever();
    }

    @Override
    public boolean isTopic() {
        return true;
    }

    @Override
    public Findings survey(Census census) throws IOException {
        long records;
        try (Topics topics = new Topics(topic.access(), place)) {
            partitions = topics.partitions(topic.topic());
            if (topic.forever()) {
                return new Findings(Findings.ENDLESS, Findings.USUAL_SIZE, false, List.of(), List.of());
            }
            Map<TopicPartition, Long> starts = topics.offsets(partitions, OffsetSpec.earliest());
            ends = topics.offsets(partitions, OffsetSpec.latest());
            records = sum(ends) - sum(starts);
        }
        if (records == 0) {
            throw new InputException(
                    place,
                    "the topic `" + topic.topic() + "` has no records",
                    "Fill it with `meshreplay publish`, or wait for records with `until: forever`.");
        }
        if (census.hasQuestions()) {
            try (Census.Taker taker = census.newTaker()) {
                inOrder((record, input, position) -> taker.see(record, input, position));
            }
        }
        return new Findings(records, Findings.USUAL_SIZE, false, List.of(), List.of());
    }

    /** Goes in order only within each partition, which is all that a footprint needs unless sources are split. */
    @Override
    public void inOrder(Visitor visitor) throws IOException {
        RecordDecoder decoder = new RecordDecoder(topic.topic(), reading);
        RecordDecoder.Sink sink = (record, input, position, tie, tieBreak) -> {
            visitor.visit(record, input, position);
            return null;
        };
        try (KafkaConsumer<byte[], byte[]> consumer = topic.access().newConsumer()) {
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long lastRecord = System.nanoTime();
            while (partitions.stream().anyMatch(partition -> consumer.position(partition) < endOf(partition))) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                lastRecord = records.isEmpty() ? lastRecord : System.nanoTime();
                if (System.nanoTime() - lastRecord > PATIENCE.toNanos()) {
                    throw new InputException(
                            place,
                            "the broker stopped answering while the topic was surveyed",
                            "Check the broker, and run again.");
                }
                for (TopicPartition partition : records.partitions()) {
                    for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                        if (record.offset() < endOf(partition)) {
                            decoder.decode(record, sink);
                        }
                    }
                }
            }
        }
    }

    @Override
    public Optional<TraceProfile> profile() {
        return Optional.empty();
    }

    @Override
    public Inputs inputs() {
        return Inputs.partitions(partitions.size(), topic.disorderMicros(), topic.idleMillis());
    }

    @Override
    public int mostReaders() {
        return topic.forever() ? Integer.MAX_VALUE : partitions.size();
    }

    @Override
    public Source<TraceChunk, ?, ?> source(Encoding encoding, int sliceRows) {
        return new TopicSource(topic, reading, encoding, ends);
    }

    private long endOf(TopicPartition partition) {
        return requireNonNull(ends.get(partition));
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
