package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.SingleThreadMultiplexSourceReaderBase;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplitState;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.source.Pacer;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.state.batch.TraceChunk;

/** Emits the chunks that a {@link PartitionFetcher} makes, and keeps their offsets for checkpoints. */
@SuppressWarnings("try") // Flink's base class declares close() to throw any exception.
final class TopicReader
        extends SingleThreadMultiplexSourceReaderBase<
                PartitionFetcher.Fetched, TraceChunk, KafkaPartitionSplit, KafkaPartitionSplitState> {
    private final Pacer pacer;
    private final AtomicReference<Map<TopicPartition, OffsetAndMetadata>> toCommit;
    private final NavigableMap<Long, Map<TopicPartition, OffsetAndMetadata>> offsetsByCheckpoint = new TreeMap<>();

    private TopicReader(
            SourceReaderContext context,
            Supplier<SplitReader<PartitionFetcher.Fetched, KafkaPartitionSplit>> fetchers,
            Pacer pacer,
            AtomicReference<Map<TopicPartition, OffsetAndMetadata>> toCommit) {
        super(
                fetchers,
                (fetched, output, split) -> {
                    output.collect(fetched.chunk());
                    split.setCurrentOffset(fetched.nextOffset());
                },
                context.getConfiguration(),
                context);
        this.pacer = pacer;
        this.toCommit = toCommit;
    }

    static TopicReader create(
            SourceReaderContext context, TopicSettings topic, ReadSettings reading, Encoding encoding) {
        Pacer pacer = new Pacer(context);
        AtomicReference<Map<TopicPartition, OffsetAndMetadata>> toCommit = new AtomicReference<>(Map.of());
        return new TopicReader(
                context,
                () -> new PartitionFetcher(
                        topic, reading, encoding, pacer, () -> requireNonNull(toCommit.getAndSet(Map.of()))),
                pacer,
                toCommit);
    }

    @Override
    public InputStatus pollNext(ReaderOutput<TraceChunk> output) throws Exception {
        InputStatus status = super.pollNext(output);
        if (getNumberOfCurrentlyAssignedSplits() == 0) {
            pacer.moveTo(Pacer.NONE, Pacer.NONE, 0);
        }
        pacer.report();
        return status;
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        pacer.handle(event);
    }

    @Override
    public List<KafkaPartitionSplit> snapshotState(long checkpointId) {
        List<KafkaPartitionSplit> splits = super.snapshotState(checkpointId);
        offsetsByCheckpoint.put(
                checkpointId,
                splits.stream()
                        .filter(split -> split.getStartingOffset() >= 0)
                        .collect(Collectors.toMap(
                                KafkaPartitionSplit::getTopicPartition,
                                split -> new OffsetAndMetadata(split.getStartingOffset()))));
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        toCommit.set(offsetsByCheckpoint.getOrDefault(checkpointId, Map.of()));
        offsetsByCheckpoint.headMap(checkpointId, true).clear();
    }

    @Override
    protected void onSplitFinished(Map<String, KafkaPartitionSplitState> finished) {}

    @Override
    protected KafkaPartitionSplitState initializedState(KafkaPartitionSplit split) {
        return new KafkaPartitionSplitState(split);
    }

    @Override
    protected KafkaPartitionSplit toSplitType(String splitId, KafkaPartitionSplitState state) {
        return state.toKafkaPartitionSplit();
    }
}
