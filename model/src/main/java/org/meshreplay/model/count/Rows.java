package org.meshreplay.model.count;

import java.util.Arrays;
import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;

/** Rows of counts that add up, in the order of their keys. */
public final class Rows implements Persistent {
    private final int width;
    private final NavigableMap<Long, long[]> rows = new TreeMap<>();

    public Rows(int width) {
        this.width = width;
    }

    /** The row of {@code key}, created as zeros if need be. */
    public long[] row(long key) {
        return rows.computeIfAbsent(key, absent -> new long[width]);
    }

    /** The row of {@code key}, or zeros. */
    public long[] get(long key) {
        return rows.getOrDefault(key, new long[width]);
    }

    public NavigableMap<Long, long[]> all() {
        return Collections.unmodifiableNavigableMap(rows);
    }

    public long[] sum() {
        long[] sum = new long[width];
        rows.values().forEach(row -> add(row, 0, sum));
        return sum;
    }

    public void add(Rows other) {
        other.rows.forEach((key, row) -> add(row, 0, row(key)));
    }

    /** Removes the rows whose key is below {@code limit}. */
    @Internal
    public void removeBefore(long limit) {
        rows.headMap(limit).clear();
    }

    /** Moves each row of a flat array here, keyed by its number, unless it is all zeros. */
    void drain(long[] flat) {
        long[] zeros = new long[width];
        for (int from = 0; from + width <= flat.length; from += width) {
            if (!Arrays.equals(flat, from, from + width, zeros, 0, width)) {
                add(flat, from, row(from / width));
            }
        }
        Arrays.fill(flat, 0);
    }

    static void add(long[] source, int from, long[] target) {
        for (int i = 0; i < target.length; i++) {
            target[i] += source[from + i];
        }
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(width);
        out.accept(rows.size());
        rows.forEach((key, row) -> {
            out.accept(key);
            Arrays.stream(row).forEach(out);
        });
    }

    /** Rows that were saved with fewer columns get zeros for the rest. */
    @Override
    public void load(LongSupplier in) {
        int savedWidth = Persistent.readInt(in);
        for (long left = in.getAsLong(); left > 0; left--) {
            long[] row = row(in.getAsLong());
            for (int i = 0; i < savedWidth; i++) {
                row[i] = in.getAsLong();
            }
        }
    }
}
