package org.meshreplay.connectors.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.trace.Encoder;
import org.meshreplay.connectors.trace.Input;
import org.meshreplay.model.InputException;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Always reads a chunk of the input that is furthest behind in time, and opens each input only when it is due. */
final class InputReader implements SourceReader<TraceChunk, InputSplit> {

    private final class Progress {
        private final int index;
        private final Input input;
        private final Text name = new Text();
        private long steps;
        private long bound;
        private Input.@Nullable Cursor cursor;

        Progress(InputSplit split) {
            index = split.input();
            input = source.inputs().get(index);
            name.set(input.name());
            steps = split.steps();
            bound = input.firstBound();
        }
    }

    private final InputSource source;
    private final Encoder encoder;
    private final Pacer pacer;
    private final Lead lead = new Lead(Pacer.MOST_LEAD);
    private final PriorityQueue<Progress> unfinished =
            new PriorityQueue<>(Comparator.<Progress>comparingLong(progress -> progress.bound)
                    .thenComparingInt(progress -> progress.index));
    private CompletableFuture<Void> available = new CompletableFuture<>();
    private boolean allAssigned;
    private int rowsSinceReport;

    InputReader(InputSource source, Pacer pacer) {
        this.source = source;
        this.pacer = pacer;
        encoder = new Encoder(source.encoding());
    }

    @Override
    public InputStatus pollNext(ReaderOutput<TraceChunk> output) throws IOException {
        if (allAssigned && unfinished.isEmpty()) {
            report(Pacer.NONE, Pacer.NONE);
            return InputStatus.END_OF_INPUT;
        }
        if (!allAssigned || lead.tail() > pacer.othersReached()) {
            if (allAssigned) {
                report(unfinished.element().bound, lead.tail());
            }
            available = available.isDone() ? new CompletableFuture<>() : available;
            return InputStatus.NOTHING_AVAILABLE;
        }
        Progress next = unfinished.remove();
        long from = next.bound;
        TraceChunk chunk = read(next);
        int rows = chunk.requests().count();
        lead.advance(from, rows);
        rowsSinceReport += rows;
        if (rowsSinceReport >= Pacer.BETWEEN_POSITIONS) {
            report(from, Pacer.NONE);
        }
        output.collect(chunk);
        return InputStatus.MORE_AVAILABLE;
    }

    private TraceChunk read(Progress progress) throws IOException {
        try {
            Input.Cursor cursor = progress.cursor == null ? progress.input.open(progress.steps) : progress.cursor;
            progress.cursor = cursor;
            Requests requests = new Requests(source.chunkRows());
            List<RejectedLine> rejections = new ArrayList<>();
            fill(progress, cursor, requests, rejections);
            progress.steps = cursor.steps();
            progress.bound = cursor.bound();
            if (progress.bound == TraceChunk.ENDED) {
                cursor.close();
            } else {
                unfinished.add(progress);
            }
            return new TraceChunk(progress.index, requests, rejections, progress.bound, 0);
        } catch (InputException fault) {
            throw new SuppressRestartsException(fault);
        }
    }

    private void fill(Progress progress, Input.Cursor cursor, Requests requests, List<RejectedLine> rejections)
            throws IOException {
        LogRecord record = cursor.record();
        int rank = progress.input.rank();
        for (int left = source.chunkRows(); left > 0; left--) {
            TraceReader.Step step = cursor.next();
            if (step == TraceReader.Step.END) {
                return;
            }
            if (step == TraceReader.Step.REJECTED) {
                rejections.add(cursor.rejection());
                continue;
            }
            String refusal = encoder.assign(record, progress.name, cursor.position());
            if (refusal == null) {
                encoder.add(record, rank, cursor.position(), requests);
            } else {
                rejections.add(
                        new RejectedLine(rank, progress.input.place(), cursor.line(), refusal, record.url.toString()));
            }
        }
    }

    private void report(long slowest, long needed) {
        rowsSinceReport = 0;
        pacer.moveTo(slowest, needed, lead.latest());
        pacer.report();
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return available;
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        pacer.handle(event);
        available.complete(null);
    }

    @Override
    public void addSplits(List<InputSplit> splits) {
        splits.forEach(split -> unfinished.add(new Progress(split)));
    }

    @Override
    public void notifyNoMoreSplits() {
        allAssigned = true;
        available.complete(null);
    }

    @Override
    public List<InputSplit> snapshotState(long checkpointId) {
        return unfinished.stream()
                .map(progress -> new InputSplit(progress.index, progress.steps))
                .toList();
    }

    @Override
    public void start() {}

    @Override
    public void close() throws IOException {
        for (Progress progress : unfinished) {
            if (progress.cursor != null) {
                progress.cursor.close();
            }
        }
    }
}
