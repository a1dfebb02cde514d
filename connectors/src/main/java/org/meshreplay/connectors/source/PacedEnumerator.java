package org.meshreplay.connectors.source;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/**
 * Adds the pacing of readers to an enumerator. It writes only to readers that wait, since an event to one that has
 * finished would fail the job.
 */
public final class PacedEnumerator<S extends SourceSplit, C> implements SplitEnumerator<S, C> {
    private final SplitEnumerator<S, C> splits;
    private final SplitEnumeratorContext<S> context;
    private final Pacer.Position[] positions;

    public PacedEnumerator(SplitEnumerator<S, C> splits, SplitEnumeratorContext<S> context) {
        this.splits = splits;
        this.context = context;
        positions = new Pacer.Position[context.currentParallelism()];
        Arrays.fill(positions, new Pacer.Position(0, Pacer.NONE, 0));
    }

    @Override
    public void handleSourceEvent(int reader, SourceEvent event) {
        if (!(event instanceof Pacer.Position position)) {
            splits.handleSourceEvent(reader, event);
            return;
        }
        positions[reader] = position;
        for (int other = 0; other < positions.length; other++) {
            if (positions[other].needed() != Pacer.NONE) {
                releaseIfLevel(other);
            }
        }
    }

    private void releaseIfLevel(int reader) {
        Pacer.Position waiting = positions[reader];
        long reached = IntStream.range(0, positions.length)
                .filter(other -> other != reader)
                .mapToLong(other -> positions[other].slowest())
                .min()
                .orElse(Pacer.NONE);
        if (reached >= waiting.needed()) {
            positions[reader] = new Pacer.Position(waiting.slowest(), Pacer.NONE, waiting.latest());
            // No further than it has read: a reader with nothing to do now may have a backlog later.
            context.sendEventToSourceReader(reader, new Pacer.Reached(Math.min(reached, waiting.latest())));
        }
    }

    @Override
    public void addReader(int reader) {
        positions[reader] = new Pacer.Position(0, Pacer.NONE, 0);
        splits.addReader(reader);
    }

    @Override
    public void start() {
        splits.start();
    }

    @Override
    public void handleSplitRequest(int reader, @Nullable String host) {
        splits.handleSplitRequest(reader, host);
    }

    @Override
    public void addSplitsBack(List<S> returned, int reader) {
        splits.addSplitsBack(returned, reader);
    }

    @Override
    public C snapshotState(long checkpointId) throws Exception {
        return splits.snapshotState(checkpointId);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        splits.notifyCheckpointComplete(checkpointId);
    }

    @Override
    public void close() throws IOException {
        splits.close();
    }
}
