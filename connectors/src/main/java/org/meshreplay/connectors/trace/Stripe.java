package org.meshreplay.connectors.trace;

import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;

/** Every {@code stripes}th block of a workload, so that several tasks can generate it side by side. */
record Stripe(Workload workload, int stripe, int stripes) implements Input {
    static final int BLOCK = 1 << 14;

    @Override
    public String place() {
        return "trace.generate";
    }

    @Override
    public String name() {
        return "generated";
    }

    /** All stripes are one input, whose positions run through them. */
    @Override
    public int rank() {
        return 0;
    }

    @Override
    public long firstBound() {
        return open(0).bound();
    }

    @Override
    public boolean isSorted() {
        return true;
    }

    @Override
    public Cursor open(long steps) {
        return new StripeCursor(steps);
    }

    private final class StripeCursor implements Cursor {
        private final Generator generator = workload.generator();
        private final LogRecord record = new LogRecord();
        private final LogRecord upcoming = new LogRecord();
        private long steps;

        StripeCursor(long steps) {
            this.steps = steps;
        }

        @Override
        public TraceReader.Step next() {
            if (indexOf(steps) >= workload.requests()) {
                return TraceReader.Step.END;
            }
            generator.fill(indexOf(steps++), record);
            return TraceReader.Step.REQUEST;
        }

        @Override
        public LogRecord record() {
            return record;
        }

        @Override
        public long position() {
            return indexOf(steps - 1);
        }

        @Override
        public long line() {
            return position() + 1;
        }

        @Override
        public RejectedLine rejection() {
            throw new IllegalStateException("A workload has no unreadable lines");
        }

        @Override
        public long steps() {
            return steps;
        }

        @Override
        public long bound() {
            if (indexOf(steps) >= workload.requests()) {
                return TraceChunk.ENDED;
            }
            generator.fill(indexOf(steps), upcoming);
            return upcoming.time;
        }

        @Override
        public void close() {}

        private long indexOf(long step) {
            return (step / BLOCK * stripes + stripe) * BLOCK + step % BLOCK;
        }
    }
}
