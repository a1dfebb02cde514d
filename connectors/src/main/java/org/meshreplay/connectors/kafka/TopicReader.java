package org.meshreplay.connectors.kafka;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.base.source.reader.SingleThreadMultiplexSourceReaderBase;
import org.apache.flink.connector.base.source.reader.splitreader.SplitReader;
import org.apache.flink.core.io.InputStatus;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.source.Pacer;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.state.batch.TraceChunk;

/** Emits the chunks that a {@link PartitionFetcher} makes, and keeps their offsets for checkpoints. */
@SuppressWarnings("try") // Flink's base class declares close() to throw any exception.
final class TopicReader
        extends SingleThreadMultiplexSourceReaderBase<
                PartitionFetcher.Fetched, TraceChunk, PartitionSplit, AtomicReference<PartitionSplit>> {
    private final Pacer pacer;
    private final AtomicReference<List<PartitionSplit>> toCommit;
    private final NavigableMap<Long, List<PartitionSplit>> splitsByCheckpoint = new TreeMap<>();

    private TopicReader(
            SourceReaderContext context,
            Supplier<SplitReader<PartitionFetcher.Fetched, PartitionSplit>> fetchers,
            Pacer pacer,
            AtomicReference<List<PartitionSplit>> toCommit) {
        super(
                fetchers,
                (fetched, output, split) -> {
                    output.collect(fetched.chunk());
                    split.set(fetched.rest());
                },
                context.getConfiguration(),
                context);
        this.pacer = pacer;
        this.toCommit = toCommit;
    }

    static TopicReader create(
            SourceReaderContext context, TopicSettings topic, ReadSettings reading, Encoding encoding) {
        Pacer pacer = new Pacer(context);
        AtomicReference<List<PartitionSplit>> toCommit = new AtomicReference<>(List.of());
        return new TopicReader(
                context,
                () -> new PartitionFetcher(
                        topic, reading, encoding, pacer, () -> requireNonNull(toCommit.getAndSet(List.of()))),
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
    public List<PartitionSplit> snapshotState(long checkpointId) {
        List<PartitionSplit> splits = super.snapshotState(checkpointId);
        splitsByCheckpoint.put(checkpointId, splits);
        return splits;
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        toCommit.set(splitsByCheckpoint.getOrDefault(checkpointId, List.of()));
        splitsByCheckpoint.headMap(checkpointId, true).clear();
    }

    @Override
    protected void onSplitFinished(Map<String, AtomicReference<PartitionSplit>> finished) {}

    @Override
    protected AtomicReference<PartitionSplit> initializedState(PartitionSplit split) {
        return new AtomicReference<>(split);
    }

    @Override
    protected PartitionSplit toSplitType(String splitId, AtomicReference<PartitionSplit> state) {
        return requireNonNull(state.get());
    }
}
