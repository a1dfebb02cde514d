package org.meshreplay.model.index;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Probing;
import org.meshreplay.model.fleet.ProxySet;

/**
 * Rows of a 128-bit key, a set of proxies and some attributes, side by side in one array with linear probing, so that
 * a look costs one cache miss. A key may have several rows, and is never zero. A row is known by its offset, which
 * holds until the next row is added or removed.
 */
public final class SetTable implements Persistent {
    public static final int NONE = -1;

    private static final int KEY = 2;

    private final int proxies;
    private final SetCells cells;
    private final int firstAttribute;
    private int stride;
    private int capacity;
    private long[] rows = {};
    private int count;

    public SetTable(int proxies, int attributes) {
        this.proxies = proxies;
        cells = SetCells.forFleetOf(proxies);
        firstAttribute = KEY + cells.width();
        stride = firstAttribute + attributes;
        rebuild(4, stride);
    }

    public int attributes() {
        return stride - firstAttribute;
    }

    /** Gives every row more attributes, which are zero. */
    public void widen(int attributes) {
        rebuild(capacity, firstAttribute + attributes);
    }

    /** The key's first row, or {@link #NONE}. */
    public int find(long high, long low) {
        return findFrom(home(high), high, low);
    }

    /** The next row with the same key, or {@link #NONE}. */
    public int findNext(int row) {
        return findFrom(next(row), rows[row], rows[row + 1]);
    }

    /** Adds a row with an empty set, which the caller fills at once. */
    public int addRow(long high, long low) {
        // Rows are wide, so each step of a probe is nearly a cache miss, and the table is kept less than half full.
        if (++count * 20L > capacity * 9L) {
            rebuild(capacity + capacity / 4 + 4, stride);
        }
        int row = vacancyFor(high);
        rows[row] = high;
        rows[row + 1] = low;
        return row;
    }

    public long attribute(int row, int attribute) {
        return rows[row + firstAttribute + attribute];
    }

    public void setAttribute(int row, int attribute, long value) {
        rows[row + firstAttribute + attribute] = value;
    }

    /** Adds a proxy that the row lacks. */
    public void add(int row, int proxy) {
        cells.add(rows, row + KEY, proxy);
    }

    /** Takes the proxy out of whichever of the key's rows has it, and drops the row if that leaves it empty. */
    public void remove(long high, long low, int proxy) {
        for (int row = find(high, low); row != NONE; row = findNext(row)) {
            if (cells.remove(rows, row + KEY, proxy)) {
                if (cells.isEmpty(rows, row + KEY)) {
                    drop(row);
                }
                return;
            }
        }
    }

    public void addAllTo(int row, ProxySet into) {
        cells.addAllTo(rows, row + KEY, into);
    }

    /** Loads the memory where a search for {@code high} starts. The result only keeps the loads from being dropped. */
    public long preload(long high) {
        int row = home(high);
        int second = next(row);
        return rows[row] + rows[second] + rows[next(second) + 1];
    }

    public long heapBytes() {
        return (long) rows.length * Long.BYTES + cells.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(count);
        out.accept(attributes());
        ProxySet members = new ProxySet(proxies);
        for (int row = 0; row < rows.length; row += stride) {
            if (!isVacant(rows, row)) {
                out.accept(rows[row]);
                out.accept(rows[row + 1]);
                for (int at = row + firstAttribute; at < row + stride; at++) {
                    out.accept(rows[at]);
                }
                addAllTo(row, members.clear());
                for (int proxy = members.first(); proxy != ProxySet.NONE; proxy = members.after(proxy)) {
                    out.accept(proxy);
                }
                out.accept(ProxySet.NONE);
            }
        }
    }

    @Override
    public void load(LongSupplier in) {
        int saved = Persistent.readInt(in);
        rebuild(saved / 2 * 5 + 8, firstAttribute + Persistent.readInt(in));
        for (int i = 0; i < saved; i++) {
            int row = addRow(in.getAsLong(), in.getAsLong());
            for (int at = row + firstAttribute; at < row + stride; at++) {
                rows[at] = in.getAsLong();
            }
            for (int proxy = Persistent.readInt(in); proxy != ProxySet.NONE; proxy = Persistent.readInt(in)) {
                add(row, proxy);
            }
        }
    }

    private int findFrom(int start, long high, long low) {
        for (int row = start; !isVacant(rows, row); row = next(row)) {
            if (rows[row] == high && rows[row + 1] == low) {
                return row;
            }
        }
        return NONE;
    }

    private void drop(int dropped) {
        int gap = dropped;
        for (int row = next(gap); !isVacant(rows, row); row = next(row)) {
            if (Probing.mayMove(home(rows[row]), gap, row)) {
                System.arraycopy(rows, row, rows, gap, stride);
                gap = row;
            }
        }
        // Attributes may stay: whoever adds a row sets them all. The set of a row that moved must go.
        rows[gap] = 0;
        rows[gap + 1] = 0;
        rows[gap + KEY] = 0;
        for (int at = gap + KEY + 1; at < gap + firstAttribute; at++) {
            rows[at] = 0;
        }
        count--;
    }

    private void rebuild(int newCapacity, int newStride) {
        long[] old = rows;
        int oldStride = stride;
        capacity = newCapacity;
        stride = newStride;
        rows = new long[Math.multiplyExact(capacity, stride)];
        for (int row = 0; row < old.length; row += oldStride) {
            if (!isVacant(old, row)) {
                System.arraycopy(old, row, rows, vacancyFor(old[row]), oldStride);
            }
        }
    }

    private int vacancyFor(long high) {
        int row = home(high);
        while (!isVacant(rows, row)) {
            row = next(row);
        }
        return row;
    }

    private int home(long high) {
        return (int) (((high >>> 32) * capacity) >>> 32) * stride;
    }

    private int next(int row) {
        return row + stride == rows.length ? 0 : row + stride;
    }

    private static boolean isVacant(long[] table, int row) {
        return (table[row] | table[row + 1]) == 0;
    }
}
