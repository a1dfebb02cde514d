package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.connector.source.Source;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.profile.LikeWarnings;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.request.ReplayOrder;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;
import org.meshreplay.state.store.MemoryBudget;

/** A Kafka topic, up to where it ends now or forever. */
public final class TopicTrace implements Trace, Serializable {
    private static final int RECORDS_LOOKED_AT = 2_000;
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final TopicSettings topic;
    private final ReadSettings reading;
    private final String place;
    private final boolean countsRecords;
    private String topicId = "";
    private List<TopicPartition> partitions = List.of();
    private Map<TopicPartition, Long> ends = Map.of();

    public TopicTrace(TopicSettings topic, ReadSettings reading, String place) {
        this(topic, reading, place, false);
    }

    /** With {@code countsRecords}, the survey reads the topic to count them, and does not go by its offsets. */
    @Internal
    public TopicTrace(TopicSettings topic, ReadSettings reading, String place, boolean countsRecords) {
        this.countsRecords = countsRecords;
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
        List<String> warnings;
        try (Topics topics = new Topics(topic.access(), place)) {
            TopicDescription found = topics.require(topic.topic());
            topicId = String.valueOf(found.topicId());
            partitions = Topics.partitionsOf(found);
            warnings = new ArrayList<>(
                    topics.compactionOf(topic.topic(), "proxy").stream().toList());
            if (reading.adjustments().realCaches()) {
                warnings.addAll(lackingFields(topics));
            }
            if (topic.forever()) {
                return new Findings(Findings.ENDLESS, Findings.USUAL_SIZE, false, List.of(), warnings);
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
        if (census.hasQuestions() || countsRecords) {
            List<Long> counted = census.take(
                    partitions.size(),
                    (index, taker) -> read(
                            (record, input, position, tie, tieBreak) -> taker.see(record, input, position),
                            Map.of(partitions.get(index), requireNonNull(ends.get(partitions.get(index))))));
            records =
                    countsRecords ? counted.stream().mapToLong(Long::longValue).sum() : records;
        }
        return new Findings(records, Findings.USUAL_SIZE, false, List.of(), warnings);
    }

    /** Goes in order only within each partition, which is all that a footprint needs unless sources are split. */
    @Override
    public void inOrder(Visitor visitor) throws IOException {
        read(sinkOf(visitor), ends);
    }

    /** The topic is read whole and then sorted, so its requests must fit the heap. */
    @Internal
    @Override
    public void inBatches(Encoding encoding, Consumer<Requests> batches) throws IOException {
        Encoder encoder = new Encoder(encoding);
        Requests all = new Requests(0);
        read(
                (record, input, position, tie, tieBreak) -> {
                    if (encoder.assign(record, input, position) == null) {
                        encoder.add(record, tie, tieBreak, all);
                    }
                    if (all.count() % RECORDS_LOOKED_AT == 0 && all.heapBytes() > MemoryBudget.limitForOne()) {
                        throw new InputException(
                                place,
                                "the topic has too many records to sort in this heap",
                                "Replay the files instead. " + MemoryBudget.REMEDIES);
                    }
                    return null;
                },
                ends);
        if (!all.isEmpty()) {
            batches.accept(ReplayOrder.sortAndCut(all, ReplayOrder.Key.LAST).before());
        }
    }

    private static RecordDecoder.Sink sinkOf(Visitor visitor) {
        return (record, input, position, tie, tieBreak) -> {
            visitor.visit(record, input, position);
            return null;
        };
    }

    /** What caches like nginx and Varnish would miss in the first records of each partition. */
    private List<String> lackingFields(Topics topics) throws IOException {
        Map<TopicPartition, Long> limits = new HashMap<>(topics.offsets(partitions, OffsetSpec.latest()));
        topics.offsets(partitions, OffsetSpec.earliest())
                .forEach((partition, start) -> limits.merge(partition, start + RECORDS_LOOKED_AT, Math::min));
        LikeWarnings fields = new LikeWarnings();
        read(sinkOf((record, input, position) -> fields.see(record)), limits);
        return fields.messages(true);
    }

    /** Reads each partition that has a limit up to that, and returns how many records there were. */
    private long read(RecordDecoder.Sink sink, Map<TopicPartition, Long> limits) throws IOException {
        long count = 0;
        RecordDecoder decoder = new RecordDecoder(topic, reading);
        try (KafkaConsumer<byte[], byte[]> consumer = topic.access().newConsumer()) {
            consumer.assign(limits.keySet());
            consumer.seekToBeginning(limits.keySet());
            long[] positions = partitions.stream()
                    .mapToLong(partition -> limits.containsKey(partition) ? consumer.position(partition) : 0)
                    .toArray();
            long lastRecord = System.nanoTime();
            while (limits.keySet().stream()
                    .anyMatch(partition -> consumer.position(partition) < requireNonNull(limits.get(partition)))) {
                ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
                lastRecord = records.isEmpty() ? lastRecord : System.nanoTime();
                if (System.nanoTime() - lastRecord > PATIENCE.toNanos()) {
                    throw new InputException(
                            place,
                            "the broker stopped answering while the topic was surveyed",
                            "Check the broker, and run again.");
                }
                long now = System.currentTimeMillis();
                for (TopicPartition partition : records.partitions()) {
                    for (ConsumerRecord<byte[], byte[]> record : records.records(partition)) {
                        if (record.offset() >= requireNonNull(limits.get(partition))) {
                            consumer.pause(List.of(partition));
                        } else {
                            decoder.decode(record, positions[partition.partition()]++, now, sink);
                            count++;
                        }
                    }
                }
            }
        }
        return count;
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
        return new TopicSource(topic, topicId, ends, reading, encoding);
    }

    private static long sum(Map<TopicPartition, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }
}
