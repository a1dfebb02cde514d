package org.meshreplay.connectors.source;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * The recent past of one reader or partition. Being level is judged in requests, not in time as Flink's own watermark
 * alignment has it: a replay may pass a second or a month of its trace in a second.
 */
public final class Lead {
    private record Read(long time, int rows) {}

    private final long mostRows;
    private final Deque<Read> recent = new ArrayDeque<>();
    private long rows;
    private long latest;
    private long tail;

    /** Allows {@code mostRows} requests beyond the slowest of the others. */
    public Lead(long mostRows) {
        this.mostRows = mostRows;
    }

    public void advance(long time, int count) {
        latest = Math.max(latest, time);
        if (count > 0) {
            recent.add(new Read(latest, count));
            rows += count;
        }
        while (rows > mostRows) {
            Read oldest = recent.remove();
            rows -= oldest.rows;
            tail = oldest.time;
        }
    }

    public long latest() {
        return latest;
    }

    /** The time that all others must have reached before this one reads on. */
    public long tail() {
        return tail;
    }
}
