package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.flink.connector.base.source.reader.RecordsBySplits;
import org.apache.flink.connector.base.source.reader.RecordsWithSplitIds;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.connector.base.source.reader.splitreader.SplitsChange;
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
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Polls one reader's partitions into chunks. It pauses those that lead, and says which have fallen silent. */
final class PartitionFetcher implements SplitReader<PartitionFetcher.Fetched, PartitionSplit> {
    /** A chunk, and what is left of its partition. */
    record Fetched(TraceChunk chunk, PartitionSplit rest) {}

    /** Polls are short, so that nothing need wake the consumer. */
    private static final Duration POLL = Duration.ofMillis(50);

    private static final Duration POLL_WHILE_WAITING = Duration.ofMillis(2);
    private static final Duration ASKING_FOR_ENDS = Duration.ofSeconds(2);
    private static final long LONGEST_BETWEEN_CHECKS_MILLIS = 1_000;
    private static final long LEAST_LEAD = 1 << 13;
    private static final long NOT_ASKED = Long.MAX_VALUE;

    private static final class Partition {
        private final TopicPartition id;
        private final Lead lead;
        private PartitionSplit split;
        private long lastActiveMillis = System.currentTimeMillis();
        private long lastTime;
        private boolean paused;

        /** Where the broker said that it ended while it was quiet, and when. */
        private long quietUpTo = NOT_ASKED;

        private long askedAtMillis;

        Partition(TopicPartition id, PartitionSplit split, long mostLead) {
            this.id = id;
            this.split = split;
            lead = new Lead(mostLead);
        }
    }

    private final TopicSettings topic;
    private final KafkaConsumer<byte[], byte[]> consumer;
    private final RecordDecoder decoder;
    private final Encoder encoder;
    private final Pacer pacer;
    private final Supplier<List<PartitionSplit>> checkpointed;
    private final Map<TopicPartition, Partition> partitions = new HashMap<>();
    private long lastSilenceCheckMillis;
    private long recordsUntilPosition;

    PartitionFetcher(
            TopicSettings topic,
            ReadSettings reading,
            Encoding encoding,
            Pacer pacer,
            Supplier<List<PartitionSplit>> checkpointed) {
        this.topic = topic;
        this.pacer = pacer;
        this.checkpointed = checkpointed;
        consumer = topic.access().newConsumer();
        decoder = new RecordDecoder(topic, reading);
        encoder = new Encoder(encoding);
    }

    @Override
    public void handleSplitsChanges(SplitsChange<PartitionSplit> change) {
        long mostLead = Math.max(
                LEAST_LEAD,
                Pacer.MOST_LEAD / (partitions.size() + change.splits().size()));
        change.splits().forEach(split -> partitions.put(idOf(split), new Partition(idOf(split), split, mostLead)));
        consumer.assign(partitions.keySet());
        change.splits().forEach(split -> consumer.seek(idOf(split), split.next()));
    }

    @Override
    public RecordsWithSplitIds<Fetched> fetch() throws IOException {
        RecordsBySplits.Builder<Fetched> fetched = new RecordsBySplits.Builder<>();
        if (partitions.isEmpty()) {
            return fetched.build();
        }
        commitForMonitoring();
        ConsumerRecords<byte[], byte[]> records = poll(pace() ? POLL_WHILE_WAITING : POLL, fetched);
        // A poll that brings nothing may mean that this reader waits, or has nothing more to read.
        recordsUntilPosition = records.isEmpty() ? 0 : recordsUntilPosition - records.count();
        long now = System.currentTimeMillis();
        for (TopicPartition id : records.partitions()) {
            Partition partition = requireNonNull(partitions.get(id));
            fetched.add(partition.split, decode(partition, records.records(id), now));
        }
        passMarkers(fetched, now);
        if (topic.forever()) {
            reportSilence(fetched, now);
        } else {
            finishEnded(fetched, now);
        }
        return fetched.build();
    }

    private ConsumerRecords<byte[], byte[]> poll(Duration timeout, RecordsBySplits.Builder<Fetched> fetched) {
        try {
            return consumer.poll(timeout);
        } catch (OffsetOutOfRangeException gone) {
            consumer.beginningOffsets(gone.partitions()).forEach((id, oldest) -> {
                Partition partition = requireNonNull(partitions.get(id));
                RejectedLine doubt =
                        partition.split.judgeLoss(RecordDecoder.placeOf(id.topic(), id.partition()), oldest);
                partition.split = PartitionSplit.between(id.partition(), oldest, partition.split.end());
                consumer.seek(id, oldest);
                fetched.add(
                        partition.split,
                        new Fetched(
                                new TraceChunk(id.partition(), new Requests(0), List.of(doubt), TraceChunk.UNKNOWN, 0),
                                partition.split));
            });
            return ConsumerRecords.empty();
        }
    }

    /** The markers of transactions are no records. A checkpoint must be past them, or their deletion would be a loss. */
    private void passMarkers(RecordsBySplits.Builder<Fetched> fetched, long now) {
        for (Partition partition : partitions.values()) {
            long position = positionOf(partition, partition.split.next());
            if (position > partition.split.next()) {
                partition.split = partition.split.after(position, 0);
                fetched.add(partition.split, empty(partition, TraceChunk.UNKNOWN, now));
            }
        }
    }

    private long positionOf(Partition partition, long atLeast) {
        return ifAnswered(() -> consumer.position(partition.id, Duration.ZERO), atLeast);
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
        PartitionSplit split = partition.split;
        int count = 0;
        for (ConsumerRecord<byte[], byte[]> record : records) {
            RejectedLine rejected = record.offset() < split.end()
                    ? decoder.decode(record, split.position() + count++, now, sink)
                    : null;
            if (rejected != null) {
                rejections.add(rejected);
            }
        }
        partition.split = split.after(
                positionOf(partition, records.get(records.size() - 1).offset() + 1), count);
        if (!requests.isEmpty()) {
            // Records that are no requests must not keep a partition from falling silent.
            partition.lastActiveMillis = now;
            partition.quietUpTo = NOT_ASKED;
        }
        partition.lead.advance(reachOf(partition, requests), requests.count());
        return new Fetched(
                new TraceChunk(split.partition(), requests, rejections, TraceChunk.UNKNOWN, now), partition.split);
    }

    /** How far a chunk has come. One wild date must not pause its partition for good, so two requests must agree. */
    private static long reachOf(Partition partition, Requests requests) {
        long reach = 0;
        for (int row = Math.max(0, requests.count() - 2); row < requests.count(); row++) {
            reach = Math.min(partition.lastTime, requests.get(Column.TIME, row));
            partition.lastTime = requests.get(Column.TIME, row);
        }
        return reach;
    }

    /** Pauses the partitions that lead, and says whether one of them waits for other readers. */
    private boolean pace() {
        long slowest = Pacer.NONE;
        long latest = 0;
        for (Partition partition : partitions.values()) {
            boolean hasMore = consumer.currentLag(partition.id).orElse(1) > 0;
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
        if (recordsUntilPosition <= 0) {
            recordsUntilPosition = Pacer.BETWEEN_POSITIONS;
            pacer.moveTo(slowest, needed, latest);
        }
        return needed != Pacer.NONE;
    }

    private void setPaused(Partition partition, boolean paused) {
        if (paused != partition.paused) {
            partition.paused = paused;
            List<TopicPartition> id = List.of(partition.id);
            if (paused) {
                consumer.pause(id);
            } else {
                consumer.resume(id);
            }
        }
    }

    private void finishEnded(RecordsBySplits.Builder<Fetched> fetched, long now) {
        boolean anyEnded = partitions.values().removeIf(partition -> {
            if (partition.split.next() < partition.split.end()) {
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
                    .map(partition -> partition.id)
                    .toList();
            Map<TopicPartition, Long> ends = ifAnswered(() -> consumer.endOffsets(quiet, ASKING_FOR_ENDS), Map.of());
            ends.forEach((id, end) -> {
                Partition partition = requireNonNull(partitions.get(id));
                partition.quietUpTo = end;
                partition.askedAtMillis = now;
            });
        }
        for (Partition partition : partitions.values()) {
            if (partition.quietUpTo != NOT_ASKED && partition.split.next() >= partition.quietUpTo) {
                fetched.add(partition.split, empty(partition, TraceChunk.SILENT, partition.askedAtMillis));
                partition.quietUpTo = NOT_ASKED;
            }
        }
    }

    private TopicPartition idOf(PartitionSplit split) {
        return new TopicPartition(topic.topic(), split.partition());
    }

    private static Fetched empty(Partition partition, long bound, long now) {
        return new Fetched(
                new TraceChunk(partition.id.partition(), new Requests(0), List.of(), bound, now), partition.split);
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
        Map<TopicPartition, OffsetAndMetadata> offsets = checkpointed.get().stream()
                .collect(Collectors.toMap(this::idOf, split -> new OffsetAndMetadata(split.next())));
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
