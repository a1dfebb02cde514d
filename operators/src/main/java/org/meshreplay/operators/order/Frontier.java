package org.meshreplay.operators.order;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.ReplayOrder;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/**
 * How far every input has been read, and so which requests can no longer be preceded by another. On a topic it also
 * applies the rule for late requests.
 */
final class Frontier implements Persistent {
    /** A request this much further than the disorder ahead of its partition may have a wild date. */
    private static final long LEAP_MICROS = 3_600 * Units.SECOND;

    private static final long NO_LEAP = 0;

    private final Inputs inputs;

    /** For each input, a time that none of its later requests is before. */
    private final LongArrayList bounds;

    /** The latest time in any partition, by when it had been read. */
    private final NavigableMap<Long, Long> latestByReadTime = new TreeMap<>();

    /** For partitions that have been silent: how far the others may go without them. It makes no request late itself. */
    private final Int2LongOpenHashMap silentUpTo = new Int2LongOpenHashMap();

    /** For each partition whose last request leapt ahead, that request's time. It moves no bound until it is believed. */
    private final Int2LongOpenHashMap leaps = new Int2LongOpenHashMap();

    private long latest = -1;
    private long late;

    Frontier(Inputs inputs) {
        this.inputs = inputs;
        bounds = new LongArrayList(inputs.firstBounds());
    }

    long late() {
        return late;
    }

    /**
     * Takes note of a chunk, and moves its late requests up to the time at which they are replayed.
     *
     * @param replayedUpTo the time of the last request that has been passed on
     */
    void accept(TraceChunk chunk, long replayedUpTo) {
        int input = chunk.input();
        while (bounds.size() <= input) {
            // A partition that was added to the topic.
            bounds.add(0);
        }
        if (inputs.arePartitions() && !chunk.requests().isEmpty()) {
            followPartition(chunk, replayedUpTo);
        }
        if (chunk.bound() == TraceChunk.SILENT) {
            believeLastLeap(input, chunk.readAtMillis());
            silentUpTo.put(input, Math.max(silentUpTo.get(input), boundOfSilence(chunk.readAtMillis())));
        } else {
            bounds.set(input, Math.max(bounds.getLong(input), chunk.bound()));
        }
    }

    /** The requests before this place are all there. */
    ReplayOrder.Key limit() {
        int slowest = 0;
        for (int input = 1; input < bounds.size(); input++) {
            slowest = reach(input) < reach(slowest) ? input : slowest;
        }
        return inputs.tiesByInput()
                ? new ReplayOrder.Key(reach(slowest), slowest, Long.MAX_VALUE)
                : new ReplayOrder.Key(reach(slowest), Long.MIN_VALUE, 0);
    }

    private long reach(int input) {
        return Math.max(bounds.getLong(input), silentUpTo.get(input));
    }

    private void followPartition(TraceChunk chunk, long replayedUpTo) {
        long[] times = chunk.requests().writable(Column.TIME);
        long bound = bounds.getLong(chunk.input());
        long leap = leaps.remove(chunk.input());
        long far = LEAP_MICROS + inputs.disorderMicros();
        for (int row = 0; row < chunk.requests().count(); row++) {
            // A leap is believed unless the next request is as far behind it. It then only waits for its own time.
            if (leap != NO_LEAP && leap - times[row] <= far) {
                bound = Math.max(bound, leap - inputs.disorderMicros());
                latest = Math.max(latest, leap);
            }
            long earliest = Math.max(bound, replayedUpTo);
            if (times[row] < earliest) {
                times[row] = earliest;
                late++;
            }
            leap = bound > 0 && times[row] - inputs.disorderMicros() - bound > far ? times[row] : NO_LEAP;
            if (leap == NO_LEAP) {
                bound = Math.max(bound, times[row] - inputs.disorderMicros());
                latest = Math.max(latest, times[row]);
            }
        }
        if (leap != NO_LEAP) {
            leaps.put(chunk.input(), leap);
        }
        bounds.set(chunk.input(), bound);
        silentUpTo.remove(chunk.input());
        long readAt = latestByReadTime.isEmpty()
                ? chunk.readAtMillis()
                : Math.max(chunk.readAtMillis(), latestByReadTime.lastKey());
        latestByReadTime.put(readAt, latest);
        Long stillNeeded = latestByReadTime.floorKey(readAt - 2 * inputs.idleMillis());
        latestByReadTime
                .headMap(stillNeeded == null ? Long.MIN_VALUE : stillNeeded)
                .clear();
    }

    /** No next request is coming to judge it by, so it is believed unless it lies in the future. */
    private void believeLastLeap(int input, long nowMillis) {
        long leap = leaps.get(input);
        if (leap != NO_LEAP && leap - inputs.disorderMicros() <= nowMillis * Units.MILLISECOND) {
            leaps.remove(input);
            bounds.set(input, Math.max(bounds.getLong(input), leap - inputs.disorderMicros()));
            latest = Math.max(latest, leap);
            latestByReadTime.put(latestByReadTime.lastKey(), latest);
        }
    }

    /**
     * A silent partition vouches only for what the others had delivered a whole idle period before it was last seen
     * empty, so that one which wakes with them is not left behind. If all have been quiet since, nothing is held back.
     */
    private long boundOfSilence(long seenEmptyAtMillis) {
        Map.Entry<Long, Long> then = latestByReadTime.floorEntry(seenEmptyAtMillis - inputs.idleMillis());
        if (then == null) {
            return 0;
        }
        return then.getKey().equals(latestByReadTime.lastKey())
                ? then.getValue() + 1
                : then.getValue() - inputs.disorderMicros();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(late);
        out.accept(latest);
        out.accept(bounds.size());
        bounds.forEach(out);
        IntStream.range(0, bounds.size()).mapToLong(leaps::get).forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        late = in.getAsLong();
        latest = in.getAsLong();
        latestByReadTime.put(System.currentTimeMillis(), latest);
        int saved = Persistent.readInt(in);
        bounds.size(Math.max(saved, bounds.size()));
        for (int input = 0; input < saved; input++) {
            bounds.set(input, in.getAsLong());
        }
        for (int input = 0; input < saved && Persistent.versionOf(in) > 1; input++) {
            leaps.put(input, in.getAsLong());
        }
    }
}
