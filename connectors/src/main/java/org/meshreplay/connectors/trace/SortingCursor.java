package org.meshreplay.connectors.trace;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.JsonRecords;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.RecordParser;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Gives a disordered input's requests by time. What the heap should not hold waits in sorted temporary files. */
final class SortingCursor implements Input.Cursor {
    private static final long MOST_HELD_BYTES = Runtime.getRuntime().maxMemory() / 64;

    /** A request, and the file whose next request follows it, if it came from one. */
    private record Held(
            long time, long position, byte[] json, @Nullable DataInputStream run) {}

    private final Input.Cursor input;
    private final long mostHeldBytes;
    private final PriorityQueue<Held> held =
            new PriorityQueue<>(Comparator.comparingLong(Held::time).thenComparingLong(Held::position));
    private final List<DataInputStream> runs = new ArrayList<>();
    private final RecordParser parser = new RecordParser(ReadSettings.defaults());
    private final LogRecord record = new LogRecord();
    private long heldBytes;
    private long position;

    SortingCursor(Input.Cursor input) {
        this(input, MOST_HELD_BYTES);
    }

    SortingCursor(Input.Cursor input, long mostHeldBytes) {
        this.input = input;
        this.mostHeldBytes = mostHeldBytes;
    }

    @Override
    public TraceReader.Step next() throws IOException {
        while (input.bound() != TraceChunk.ENDED && (held.isEmpty() || held.element().time > input.bound())) {
            if (input.next() == TraceReader.Step.REJECTED) {
                return TraceReader.Step.REJECTED;
            }
            hold(new Held(input.record().time, input.position(), JsonRecords.write(input.record()), null));
            if (heldBytes > mostHeldBytes) {
                spill();
            }
        }
        if (held.isEmpty()) {
            return TraceReader.Step.END;
        }
        Held first = held.remove();
        if (first.run == null) {
            heldBytes -= first.json.length;
        } else {
            holdNextOf(first.run);
        }
        position = first.position;
        parser.parse(first.json, record);
        return TraceReader.Step.REQUEST;
    }

    private void hold(Held request) {
        held.add(request);
        heldBytes += request.run == null ? request.json.length : 0;
    }

    private void spill() throws IOException {
        Path file = Files.createTempFile("meshreplay-", ".run");
        List<Held> ofRuns = new ArrayList<>();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (Held request = held.poll(); request != null; request = held.poll()) {
                if (request.run == null) {
                    out.writeInt(request.json.length);
                    out.writeLong(request.time);
                    out.writeLong(request.position);
                    out.write(request.json);
                } else {
                    ofRuns.add(request);
                }
            }
            out.writeInt(-1);
        }
        heldBytes = 0;
        held.addAll(ofRuns);
        DataInputStream run = new DataInputStream(
                new BufferedInputStream(Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE)));
        runs.add(run);
        holdNextOf(run);
    }

    private void holdNextOf(DataInputStream run) throws IOException {
        int length = run.readInt();
        if (length >= 0) {
            hold(new Held(run.readLong(), run.readLong(), run.readNBytes(length), run));
        }
    }

    @Override
    public LogRecord record() {
        return record;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public long line() {
        return input.line();
    }

    @Override
    public RejectedLine rejection() {
        return input.rejection();
    }

    @Override
    public long steps() {
        return input.steps();
    }

    @Override
    public long bound() {
        return held.isEmpty() ? input.bound() : Math.min(input.bound(), held.element().time);
    }

    @Override
    public void close() throws IOException {
        input.close();
        for (DataInputStream run : runs) {
            run.close();
        }
    }
}
