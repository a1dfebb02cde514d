package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.source.Lead;
import org.meshreplay.connectors.source.Pacer;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.model.InputException;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Polls one reader's partitions into chunks. It pauses those that lead, and says which have fallen silent. */
final class PartitionFetcher implements SplitReader<PartitionFetcher.Fetched, KafkaPartitionSplit> {
    /** A chunk, and the offset behind it. */
    record Fetched(TraceChunk chunk, long nextOffset) {}

    /** Polls are short, so that nothing need wake the consumer. */
    private static final Duration POLL = Duration.ofMillis(50);

    private static final Duration POLL_WHILE_WAITING = Duration.ofMillis(2);
    private static final Duration ASKING_FOR_ENDS = Duration.ofSeconds(2);
    private static final long LONGEST_BETWEEN_CHECKS_MILLIS = 1_000;
    private static final long LEAST_LEAD = 1 << 13;
    private static final long NOT_ASKED = Long.MAX_VALUE;

    private static final class Partition {
        private final KafkaPartitionSplit split;
        private final long end;
        private final Lead lead;
        private long next;
        private long lastActiveMillis = System.currentTimeMillis();
        private boolean paused;

        /** Where the broker said that it ended while it was quiet, and when. */
        private long quietUpTo = NOT_ASKED;

        private long askedAtMillis;

        Partition(KafkaPartitionSplit split, long mostLead) {
            this.split = split;
            end = split.getStoppingOffset().orElse(Long.MAX_VALUE);
            lead = new Lead(mostLead);
            next = split.getStartingOffset();
        }
    }

    private final TopicSettings topic;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final RecordDecoder decoder;
    private final Encoder encoder;
    private final Pacer pacer;
    private final Supplier<Map<TopicPartition, OffsetAndMetadata>> checkpointedOffsets;
    private final Map<TopicPartition, Partition> partitions = new HashMap<>();
    private long lastSilenceCheckMillis;

    PartitionFetcher(
            TopicSettings topic,
            ReadSettings reading,
            Encoding encoding,
            Pacer pacer,
            Supplier<Map<TopicPartition, OffsetAndMetadata>> checkpointedOffsets) {
        this.topic = topic;
        this.pacer = pacer;
        this.checkpointedOffsets = checkpointedOffsets;
        consumer = topic.access().newConsumer();
        decoder = new RecordDecoder(topic.topic(), reading);
        encoder = new Encoder(encoding);
    }

    @Override
    public void handleSplitsChanges(SplitsChange<KafkaPartitionSplit> change) {
        long mostLead = Math.max(
                LEAST_LEAD,
                Pacer.MOST_LEAD / (partitions.size() + change.splits().size()));
        change.splits().forEach(split -> partitions.put(split.getTopicPartition(), new Partition(split, mostLead)));
        consumer.assign(partitions.keySet());
        for (KafkaPartitionSplit split : change.splits()) {
            if (split.getStartingOffset() >= 0) {
                consumer.seek(split.getTopicPartition(), split.getStartingOffset());
            } else if (split.getStartingOffset() == KafkaPartitionSplit.EARLIEST_OFFSET) {
                consumer.seekToBeginning(List.of(split.getTopicPartition()));
            } else {
                consumer.seekToEnd(List.of(split.getTopicPartition()));
            }
        }
    }

    @Override
    public RecordsWithSplitIds<Fetched> fetch() throws IOException {
        RecordsBySplits.Builder<Fetched> fetched = new RecordsBySplits.Builder<>();
        if (partitions.isEmpty()) {
            return fetched.build();
        }
        commitForMonitoring();
        ConsumerRecords<byte[], byte[]> records = poll(pace() ? POLL_WHILE_WAITING : POLL);
        long now = System.currentTimeMillis();
        for (TopicPartition id : records.partitions()) {
            Partition partition = requireNonNull(partitions.get(id));
            fetched.add(partition.split, decode(partition, records.records(id), now));
        }
        if (topic.forever()) {
            reportSilence(fetched, now);
        } else {
            finishEnded(fetched, now);
        }
        return fetched.build();
    }

    private ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        try {
            return consumer.poll(timeout);
        } catch (OffsetOutOfRangeException gone) {
            throw new SuppressRestartsException(new InputException(
                    "trace.kafka",
                    "the records at " + gone.offsetOutOfRangePartitions()
                            + " are no longer in the topic, so the replay cannot go on exactly",
                    "Start a new run, and give the topic a longer retention."));
        }
    }

    private Fetched decode(Partition partition, List<ConsumerRecord<byte[], byte[]>> records, long now)
            throws IOException {
        Requests requests = new Requests(records.size());
        List<RejectedLine> rejections = new ArrayList<>();
        RecordDecoder.Sink sink = (record, input, position, tie, tieBreak) -> {
            String refusal = encoder.assign(record, input, position);
            if (refusal == null) {
                encoder.add(record, tie, tieBreak, requests);
            }
            return refusal;
        };
        for (ConsumerRecord<byte[], byte[]> record : records) {
            RejectedLine rejected = record.offset() < partition.end ? decoder.decode(record, sink) : null;
            if (rejected != null) {
                rejections.add(rejected);
            }
        }
        partition.next = Math.min(partition.end, records.get(records.size() - 1).offset() + 1);
        if (!requests.isEmpty()) {
            // Records that are no requests must not keep a partition from falling silent.
            partition.lastActiveMillis = now;
            partition.quietUpTo = NOT_ASKED;
        }
        partition.lead.advance(
                Arrays.stream(requests.writable(Column.TIME), 0, requests.count())
                        .max()
                        .orElse(0),
                requests.count());
        return new Fetched(
                new TraceChunk(partition.split.getPartition(), requests, rejections, TraceChunk.UNKNOWN, now),
                partition.next);
    }

    /** Pauses the partitions that lead, and says whether one of them waits for other readers. */
    private boolean pace() {
        long slowest = Pacer.NONE;
        long latest = 0;
        for (Partition partition : partitions.values()) {
            boolean hasMore =
                    consumer.currentLag(partition.split.getTopicPartition()).orElse(1) > 0;
            slowest = hasMore ? Math.min(slowest, partition.lead.latest()) : slowest;
            latest = Math.max(latest, partition.lead.latest());
        }
        long othersReached = pacer.othersReached();
        long needed = Pacer.NONE;
        for (Partition partition : partitions.values()) {
            long tail = partition.lead.tail();
            needed = tail > othersReached ? Math.min(needed, tail) : needed;
            setPaused(partition, tail > Math.min(slowest, othersReached));
        }
        pacer.moveTo(slowest, needed, latest);
        return needed != Pacer.NONE;
    }

    private void setPaused(Partition partition, boolean paused) {
        if (paused != partition.paused) {
            partition.paused = paused;
            List<TopicPartition> id = List.of(partition.split.getTopicPartition());
            if (paused) {
                consumer.pause(id);
            } else {
                consumer.resume(id);
            }
        }
    }

    private void finishEnded(RecordsBySplits.Builder<Fetched> fetched, long now) {
        boolean anyEnded = partitions.values().removeIf(partition -> {
            if (positionOf(partition) < partition.end) {
                return false;
            }
            fetched.add(partition.split, empty(partition, TraceChunk.ENDED, now));
            fetched.addFinishedSplit(partition.split.splitId());
            return true;
        });
        if (anyEnded) {
            consumer.assign(partitions.keySet());
        }
    }

    /** Asks the broker where the quiet partitions end, since one with a backlog must never be taken for silent. */
    private void reportSilence(RecordsBySplits.Builder<Fetched> fetched, long now) {
        if (now - lastSilenceCheckMillis >= Math.min(LONGEST_BETWEEN_CHECKS_MILLIS, topic.idleMillis() / 4)) {
            lastSilenceCheckMillis = now;
            List<TopicPartition> quiet = partitions.values().stream()
                    .filter(partition ->
                            partition.quietUpTo == NOT_ASKED && now - partition.lastActiveMillis >= topic.idleMillis())
                    .map(partition -> partition.split.getTopicPartition())
                    .toList();
            Map<TopicPartition, Long> ends = ifAnswered(() -> consumer.endOffsets(quiet, ASKING_FOR_ENDS), Map.of());
            ends.forEach((id, end) -> {
                Partition partition = requireNonNull(partitions.get(id));
                partition.quietUpTo = end;
                partition.askedAtMillis = now;
            });
        }
        for (Partition partition : partitions.values()) {
            if (partition.quietUpTo != NOT_ASKED && positionOf(partition) >= partition.quietUpTo) {
                fetched.add(partition.split, empty(partition, TraceChunk.SILENT, partition.askedAtMillis));
                partition.quietUpTo = NOT_ASKED;
            }
        }
    }

    /** The consumer's own position also passes the markers of transactions, which are no records. */
    private long positionOf(Partition partition) {
        return ifAnswered(() -> consumer.position(partition.split.getTopicPartition(), Duration.ZERO), partition.next);
    }

    private static Fetched empty(Partition partition, long bound, long now) {
        return new Fetched(
                new TraceChunk(partition.split.getPartition(), new Requests(0), List.of(), bound, now), partition.next);
    }

    /** A broker that is away is simply asked again later. */
    private static <T> T ifAnswered(Supplier<T> question, T otherwise) {
        try {
            return question.get();
        } catch (RetriableException unanswered) {
            return otherwise;
        }
    }

    /** Lets tools show the lag of a job that has a group. Checkpoints alone say where it resumes. */
    private void commitForMonitoring() {
        Map<TopicPartition, OffsetAndMetadata> offsets = checkpointedOffsets.get();
        if (!offsets.isEmpty() && topic.access().properties().containsKey(ConsumerConfig.GROUP_ID_CONFIG)) {
            consumer.commitAsync(offsets, null);
        }
    }

    @Override
    public void wakeUp() {}

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ofMillis(500)));
    }
}
