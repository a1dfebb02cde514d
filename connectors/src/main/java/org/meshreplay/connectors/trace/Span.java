package org.meshreplay.connectors.trace;

import java.io.IOException;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.option.Units;

/** The times from {@code first} to {@code last}. A request that lies far outside its trace's span has a wild date. */
record Span(long first, long last) implements Serializable {
    /** No trace that is worth replaying as one has a few requests this far from all the others. */
    static final long FAR_MICROS = 365 * 86_400 * Units.SECOND;

    static final Span NONE = new Span(Long.MAX_VALUE, 0);
    static final Span ALL = new Span(0, Long.MAX_VALUE);

    Span with(Span other) {
        return new Span(Math.min(first, other.first), Math.max(last, other.last));
    }

    boolean isNear(Span other) {
        return other.equals(NONE) || (isNear(other.first) && isNear(other.last));
    }

    /** The same steps, but those with a wild date are rejected. */
    TraceReader guard(TraceReader reader) {
        return equals(ALL) ? reader : new Guard(reader);
    }

    private boolean isNear(long time) {
        return first - time <= FAR_MICROS && time - last <= FAR_MICROS;
    }

    private final class Guard implements TraceReader {
        private final TraceReader reader;
        private boolean wild;

        Guard(TraceReader reader) {
            this.reader = reader;
        }

        @Override
        public Step next() throws IOException {
            Step step = reader.next();
            wild = step == Step.REQUEST && !isNear(record().time);
            return wild ? Step.REJECTED : step;
        }

        @Override
        public LogRecord record() {
            return reader.record();
        }

        @Override
        public long line() {
            return reader.line();
        }

        @Override
        public String cause() {
            return wild
                    ? "its time, " + Instant.EPOCH.plus(record().time, ChronoUnit.MICROS)
                            + ", is more than a year from the rest of the trace; if it is right, put the line in a file of its own"
                    : reader.cause();
        }

        @Override
        public String excerpt() {
            return wild ? record().url.toString() : reader.excerpt();
        }

        @Override
        public String format() {
            return reader.format();
        }

        @Override
        public void describeInto(LogDescription description) {
            reader.describeInto(description);
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }
}
