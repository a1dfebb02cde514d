package org.meshreplay.connectors.trace;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.file.TraceFile;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.RejectedLine;

/** A surveyed file. It is read as far as the survey read it, even if it has grown since. */
record FileInput(
        int rank, TraceFile file, ReadSettings settings, Span span, Extent extent, ParsedReader.@Nullable Kept parsed)
        implements Input {
    @Override
    public String place() {
        return file.place();
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public long firstBound() {
        return extent.bound(0, 0);
    }

    @Override
    public boolean isSorted() {
        return extent.disorder() == 0;
    }

    @Override
    public Cursor open(long steps) throws IOException {
        FileCursor cursor = new FileCursor(reader());
        while (cursor.steps < steps) {
            cursor.next();
        }
        return cursor;
    }

    /** The steps that the survey has kept, or else the log itself. */
    TraceReader reader() throws IOException {
        TraceReader kept = parsed == null ? null : parsed.open();
        return span.guard(kept == null ? file.open(settings) : kept);
    }

    static RejectedLine rejectionOf(TraceReader reader, int rank, TraceFile file) {
        return new RejectedLine(rank, file.place(), reader.line(), reader.cause(), reader.excerpt());
    }

    private final class FileCursor implements Cursor {
        private final TraceReader reader;
        private final LogRecord record;
        private long steps;
        private long requests;
        private long latest;

        FileCursor(TraceReader reader) {
            this.reader = reader;
            record = reader.record();
        }

        @Override
        public TraceReader.Step next() throws IOException {
            if (steps == extent.steps()) {
                return TraceReader.Step.END;
            }
            TraceReader.Step step = reader.next();
            steps++;
            if (step == TraceReader.Step.REQUEST) {
                requests++;
                latest = Math.max(latest, record.time);
            } else if (step == TraceReader.Step.END) {
                throw new InputException(
                        place(),
                        "the file has become shorter since the run began",
                        "Replay copies of logs that are no longer rotated.");
            }
            return step;
        }

        @Override
        public LogRecord record() {
            return record;
        }

        @Override
        public long position() {
            return requests - 1;
        }

        @Override
        public long line() {
            return reader.line();
        }

        @Override
        public RejectedLine rejection() {
            return rejectionOf(reader, rank, file);
        }

        @Override
        public long steps() {
            return steps;
        }

        @Override
        public long bound() {
            return extent.bound(steps, latest);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
