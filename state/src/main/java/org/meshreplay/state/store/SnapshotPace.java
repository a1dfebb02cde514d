package org.meshreplay.state.store;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;

/**
 * Keeps the snapshots of one task's units from holding up the replay for long. Only so many bytes of them may wait for the
 * checkpoint itself. The rest are written shortly before it is due, a few in each slice, and those units then keep
 * journals. The clock decides only when something is written, never a count.
 */
@Internal
public final class SnapshotPace {
    /** The heap of units whose snapshots take a core about half a second. */
    private static final long USUAL_BYTES = 128L << 20;

    private static final long NANOS_PER_BYTE = 5;

    /** A barrier arrives somewhat after its checkpoint began, so the next may come that much sooner than the interval. */
    private static final long SLACK_NANOS = 2_000_000_000L;

    private final long mostBytes;
    private final long intervalNanos;
    private final LongSupplier clock;
    private long dueNanos;
    private long sliceEndNanos;
    private long meanSliceNanos;
    private long waitingBytes;
    private long writtenInSlice;
    private boolean closing;

    /** An interval of 0 stands for no checkpoints. */
    public SnapshotPace(Duration interval) {
        this(USUAL_BYTES, interval, System::nanoTime);
    }

    SnapshotPace(long mostBytes, Duration interval, LongSupplier clock) {
        this.mostBytes = mostBytes;
        this.clock = clock;
        intervalNanos = interval.toNanos();
        sliceEndNanos = clock.getAsLong();
        // Flink takes a job's first checkpoint at a random time, which the job's settings keep to the interval's second
        // half.
        dueNanos = sliceEndNanos + intervalNanos / 2;
    }

    public void endSlice() {
        long now = clock.getAsLong();
        meanSliceNanos += (now - sliceEndNanos - meanSliceNanos) / 4;
        sliceEndNanos = now;
        writtenInSlice = 0;
        long excess = Math.max(0, waitingBytes - mostBytes);
        long needed = (excess / perSlice() + 1) * meanSliceNanos + excess * NANOS_PER_BYTE;
        closing |= intervalNanos > 0 && dueNanos - now <= 2 * needed + SLACK_NANOS;
    }

    /** A checkpoint's barrier has come. */
    public void beginCheckpoint() {
        dueNanos = clock.getAsLong() + intervalNanos;
        closing = false;
    }

    /** Whether a unit of this size may stop its journal, and leave its snapshot for later. */
    boolean mayWait(long bytes) {
        return !closing || waitingBytes + bytes <= mostBytes;
    }

    void addWaiting(long bytes) {
        waitingBytes += bytes;
    }

    /** Whether too much is waiting, now that the checkpoint is near. */
    boolean isPressing() {
        return closing && waitingBytes > mostBytes;
    }

    /** Whether this slice has time for one more snapshot. The first always fits. */
    boolean tryWrite(long bytes) {
        boolean fits = writtenInSlice == 0 || writtenInSlice + bytes <= perSlice();
        writtenInSlice += fits ? bytes : 0;
        return fits;
    }

    private long perSlice() {
        return mostBytes / 2;
    }
}
