package org.meshreplay.model.request;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A batch of requests as columns of longs. A column that holds only zeros takes no memory. */
public final class Requests {
    private long[] @Nullable [] columns = new long[Column.FIRST_ASSIGNED][];
    private int capacity;
    private int count;

    public Requests(int capacity) {
        this.capacity = capacity;
    }

    /** A batch of {@code count} rows whose columns the caller supplies. */
    public static Requests ofCount(int count) {
        Requests batch = new Requests(count);
        batch.count = count;
        return batch;
    }

    public int count() {
        return count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    /** One more than the highest column number that may be present. */
    public int width() {
        return columns.length;
    }

    /** The column, which may be longer than the batch, or null if it is all zeros. */
    public long @Nullable [] column(int id) {
        return id < columns.length ? columns[id] : null;
    }

    /** The column, created if need be. Adding rows beyond the capacity replaces the array. */
    public long[] writable(int id) {
        long[] column = column(id);
        if (column == null) {
            column = new long[capacity];
            put(id, column);
        }
        return column;
    }

    public void put(int id, long @Nullable [] column) {
        if (id >= columns.length) {
            columns = Arrays.copyOf(columns, id + 1);
        }
        columns[id] = column;
    }

    public long get(int id, int row) {
        long[] column = column(id);
        return column == null ? 0 : column[row];
    }

    public void set(int id, int row, long value) {
        long[] column = column(id);
        if (column != null) {
            column[row] = value;
        } else if (value != 0) {
            writable(id)[row] = value;
        }
    }

    /** Copies a row's values to their columns' places, and returns a bit for each column that the batch has. */
    long copyRow(int row, long[] into, int width) {
        long present = 0;
        for (int id = 0; id < width; id++) {
            long[] column = columns[id];
            if (column != null) {
                into[id] = column[row];
                present |= 1L << id;
            }
        }
        return present;
    }

    /** Adds rows of zeros, and returns the first of them. */
    public int addRows(int rows) {
        if (count + rows > capacity) {
            capacity = Math.max(count + rows, 2 * capacity);
            for (int id = 0; id < columns.length; id++) {
                long[] column = columns[id];
                columns[id] = column == null ? null : Arrays.copyOf(column, capacity);
            }
        }
        count += rows;
        return count - rows;
    }

    /** Empties the batch for another use, which spares the memory that a new one would take. */
    public void clear() {
        for (long[] column : columns) {
            if (column != null) {
                Arrays.fill(column, 0, count, 0);
            }
        }
        count = 0;
    }

    public void append(Requests source, int from, int to) {
        int first = addRows(to - from);
        for (int id = 0; id < source.width(); id++) {
            long[] column = source.columns[id];
            if (column != null) {
                System.arraycopy(column, from, writable(id), first, to - from);
            }
        }
    }

    /** A new batch of the rows {@code rows[from]} to {@code rows[to - 1]}, in that order. */
    public Requests select(int[] rows, int from, int to) {
        Requests selected = ofCount(to - from);
        for (int id = 0; id < columns.length; id++) {
            long[] column = columns[id];
            if (column != null) {
                gather(column, rows, from, to, selected.writable(id), 0);
            }
        }
        return selected;
    }

    /** The rows from {@code from} up to {@code to}, which may share this batch's columns. */
    public Requests range(int from, int to) {
        if (from == 0 && to == count) {
            return this;
        }
        Requests range = ofCount(to - from);
        for (int id = 0; id < columns.length; id++) {
            long[] column = columns[id];
            range.put(id, column == null ? null : Arrays.copyOfRange(column, from, to));
        }
        return range;
    }

    /** Copies each row {@code r} to row {@code targetRows[r]} of {@code target}. */
    public void scatterTo(Requests target, int[] targetRows) {
        for (int id = 0; id < columns.length; id++) {
            long[] column = columns[id];
            if (column != null) {
                long[] into = target.writable(id);
                for (int row = 0; row < count; row++) {
                    into[targetRows[row]] = column[row];
                }
            }
        }
    }

    /** Copies the values at {@code rows[from]} to {@code rows[to - 1]} into {@code target}, from {@code at} on. */
    public static void gather(long[] source, int[] rows, int from, int to, long[] target, int at) {
        for (int i = from; i < to; i++) {
            target[at + i - from] = source[rows[i]];
        }
    }

    /** A batch that shares these columns, and in which they can be replaced. */
    public Requests view() {
        Requests view = ofCount(count);
        view.columns = columns.clone();
        return view;
    }

    public long heapBytes() {
        return Arrays.stream(columns).filter(Objects::nonNull).count() * capacity * Long.BYTES;
    }
}
