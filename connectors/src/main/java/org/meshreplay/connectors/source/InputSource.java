package org.meshreplay.connectors.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.api.connector.source.SplitsAssignment;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Input;
import org.meshreplay.state.batch.TraceChunk;

/** Reads files or stripes. Each reader gets all of its inputs at once, since it must go through them side by side. */
public record InputSource(List<Input> inputs, Encoding encoding, int chunkRows)
        implements Source<TraceChunk, InputSplit, List<InputSplit>> {
    @Override
    public Boundedness getBoundedness() {
        return Boundedness.BOUNDED;
    }

    @Override
    public SourceReader<TraceChunk, InputSplit> createReader(SourceReaderContext context) {
        return new InputReader(this, new Pacer(context));
    }

    @Override
    public SplitEnumerator<InputSplit, List<InputSplit>> createEnumerator(SplitEnumeratorContext<InputSplit> context) {
        return restoreEnumerator(
                context,
                IntStream.range(0, inputs.size())
                        .mapToObj(input -> new InputSplit(input, 0))
                        .toList());
    }

    @Override
    public SplitEnumerator<InputSplit, List<InputSplit>> restoreEnumerator(
            SplitEnumeratorContext<InputSplit> context, List<InputSplit> unassigned) {
        return new PacedEnumerator<>(new Dealer(context, new ArrayList<>(unassigned)), context);
    }

    @Override
    public SimpleVersionedSerializer<InputSplit> getSplitSerializer() {
        return InputSplit.SERIALIZER;
    }

    @Override
    public SimpleVersionedSerializer<List<InputSplit>> getEnumeratorCheckpointSerializer() {
        return InputSplit.LIST_SERIALIZER;
    }

    private record Dealer(SplitEnumeratorContext<InputSplit> context, List<InputSplit> unassigned)
            implements SplitEnumerator<InputSplit, List<InputSplit>> {
        @Override
        public void addReader(int reader) {
            Predicate<InputSplit> own = split -> split.input() % context.currentParallelism() == reader;
            context.assignSplits(new SplitsAssignment<>(
                    Map.of(reader, unassigned.stream().filter(own).toList())));
            unassigned.removeIf(own);
            context.signalNoMoreSplits(reader);
        }

        @Override
        public void addSplitsBack(List<InputSplit> splits, int reader) {
            unassigned.addAll(splits);
        }

        @Override
        public List<InputSplit> snapshotState(long checkpointId) {
            return List.copyOf(unassigned);
        }

        @Override
        public void start() {}

        @Override
        public void handleSplitRequest(int reader, @Nullable String host) {}

        @Override
        public void close() {}
    }
}
