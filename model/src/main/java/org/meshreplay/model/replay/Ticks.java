package org.meshreplay.model.replay;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The moments at which the trace's time enters a new interval, so that summaries are due, by rising rank. */
public final class Ticks {
    /** The interval of a tick that only tells timed caches how far the trace has come, and whether in the warm-up. */
    static final long MARK = -1;

    /** The interval of the tick that follows the last request. */
    static final long END_OF_TRACE = -2;

    private static final int STRIDE = 4;

    private final LongArrayList rows;

    public Ticks() {
        rows = new LongArrayList();
    }

    /** The ticks that {@link #toLongs} gave. */
    public Ticks(long[] longs) {
        rows = LongArrayList.wrap(longs);
    }

    /** Adds a tick just before the request of this rank and time. */
    void add(long rank, long time, long intervalMicros, boolean warmUp) {
        rows.add(rank);
        rows.add(time);
        rows.add(intervalMicros);
        rows.add(warmUp ? 1 : 0);
    }

    public int count() {
        return rows.size() / STRIDE;
    }

    public long rank(int tick) {
        return rows.getLong(tick * STRIDE);
    }

    public long time(int tick) {
        return rows.getLong(tick * STRIDE + 1);
    }

    public long intervalMicros(int tick) {
        return rows.getLong(tick * STRIDE + 2);
    }

    public boolean isWarmUp(int tick) {
        return rows.getLong(tick * STRIDE + 3) != 0;
    }

    /** Whether there is such a tick, and it comes before the request of this rank. */
    boolean precedes(int tick, long rank) {
        return tick * STRIDE < rows.size() && rank(tick) <= rank;
    }

    /** The first tick after the request of this rank; {@link #count} if there is none. */
    int firstAfter(long rank) {
        int from = 0;
        int to = count();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (rank(middle) > rank) {
                to = middle;
            } else {
                from = middle + 1;
            }
        }
        return from;
    }

    void add(Ticks other, int tick) {
        add(other.rank(tick), other.time(tick), other.intervalMicros(tick), other.isWarmUp(tick));
    }

    /** The marks, and the ticks of these intervals, that come after the request of one rank and before that of another. */
    Ticks between(long afterRank, long lastRank, long[] intervals) {
        Ticks chosen = new Ticks();
        for (int tick = firstAfter(afterRank); precedes(tick, lastRank); tick++) {
            long interval = intervalMicros(tick);
            if (interval < 0 || Arrays.stream(intervals).anyMatch(own -> own == interval)) {
                chosen.add(this, tick);
            }
        }
        return chosen;
    }

    /** All of them by rank, and at one rank in the order given. */
    static Ticks merged(Collection<Ticks> byInterval) {
        Ticks all = new Ticks();
        byInterval.forEach(ticks -> IntStream.range(0, ticks.count()).forEach(tick -> all.add(ticks, tick)));
        return all.sortedByRank();
    }

    Ticks of(long interval) {
        Ticks own = new Ticks();
        IntStream.range(0, count())
                .filter(tick -> intervalMicros(tick) == interval)
                .forEach(tick -> own.add(this, tick));
        return own;
    }

    Ticks sortedByRank() {
        Ticks sorted = new Ticks();
        IntStream.range(0, count())
                .boxed()
                .sorted(Comparator.comparingLong(this::rank))
                .forEach(tick -> sorted.add(this, tick));
        return sorted;
    }

    public long[] toLongs() {
        return rows.toLongArray();
    }
}
