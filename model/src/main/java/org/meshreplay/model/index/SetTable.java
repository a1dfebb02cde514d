package org.meshreplay.model.index;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.SlotIndex;
import org.meshreplay.model.fleet.ProxySet;

/**
 * Rows of a 128-bit key, a set of proxies and some attributes, side by side in one array. A key may have several rows.
 * A row is known by its offset, which holds until the row is removed or the table is widened.
 */
public final class SetTable implements Persistent {
    public static final int NONE = -1;

    private static final int KEY = 2;

    private final int proxies;
    private final SetCells cells;
    private final int firstAttribute;
    private int stride;

    /** A free row has an empty set, and starts with the next free slot. */
    private long[] rows = {};

    private SlotIndex index = new SlotIndex(0);
    private int capacity;
    private int used;
    private int firstFree = NONE;
    private int count;

    // The search in hand.
    private long wantedHigh;
    private long wantedLow;
    private int group;
    private long lanesLeft;
    private int foundSlot;

    public SetTable(int proxies, int attributes) {
        this.proxies = proxies;
        cells = SetCells.forFleetOf(proxies);
        firstAttribute = KEY + cells.width();
        stride = firstAttribute + attributes;
    }

    public int attributes() {
        return stride - firstAttribute;
    }

    /** Gives every row more attributes, which are zero. */
    public void widen(int attributes) {
        int wider = firstAttribute + attributes;
        long[] widened = new long[Math.multiplyExact(capacity, wider)];
        for (int slot = 0; slot < used; slot++) {
            System.arraycopy(rows, slot * stride, widened, slot * wider, stride);
        }
        rows = widened;
        stride = wider;
    }

    /** The key's first row, or {@link #NONE}. */
    public int find(long high, long low) {
        wantedHigh = high;
        wantedLow = low;
        group = index.home(high);
        lanesLeft = index.matches(group, high);
        return findNext();
    }

    /** The next row of the last {@link #find}, or {@link #NONE}. */
    public int findNext() {
        while (true) {
            while (lanesLeft != 0) {
                foundSlot = index.slotIn(group, lanesLeft);
                lanesLeft &= lanesLeft - 1;
                int row = foundSlot * stride;
                if (rows[row] == wantedHigh && rows[row + 1] == wantedLow) {
                    return row;
                }
            }
            group = index.after(group, wantedHigh);
            if (group == SlotIndex.NO_GROUP) {
                return NONE;
            }
            lanesLeft = index.matches(group, wantedHigh);
        }
    }

    /** Adds a row with an empty set. The caller fills that, and sets every attribute, at once. */
    public int addRow(long high, long low) {
        int slot = firstFree;
        if (slot != NONE) {
            firstFree = (int) rows[slot * stride];
        } else {
            if (used == capacity) {
                reserve(SlotIndex.grown(capacity, high));
            }
            slot = used++;
        }
        index.add(high, slot);
        count++;
        rows[slot * stride] = high;
        rows[slot * stride + 1] = low;
        return slot * stride;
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
        for (int row = find(high, low); row != NONE; row = findNext()) {
            if (cells.remove(rows, row + KEY, proxy)) {
                if (cells.isEmpty(rows, row + KEY)) {
                    index.remove(high, foundSlot);
                    rows[row] = firstFree;
                    firstFree = foundSlot;
                    count--;
                }
                return;
            }
        }
    }

    public void addAllTo(int row, ProxySet into) {
        cells.addAllTo(rows, row + KEY, into);
    }

    /** Loads what one search will need. The result only keeps the loads from being dropped. */
    public long preload(long high) {
        return count == 0 ? 0 : preloadRow(index.likelySlot(high));
    }

    /** Loads what searches for these keys will need. */
    public void preload(long[] highs, int from, int to) {
        if (count == 0) {
            return;
        }
        int[] slots = index.likelySlots(highs, from, to);
        long sum = 0;
        for (int i = 0; i < to - from; i++) {
            sum += preloadRow(slots[i]);
        }
        Preloads.keep(sum);
    }

    public long heapBytes() {
        return (long) rows.length * Long.BYTES + index.heapBytes() + cells.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(count);
        out.accept(attributes());
        ProxySet members = new ProxySet(proxies);
        for (int row = 0; row < rows.length; row += stride) {
            if (!cells.isEmpty(rows, row + KEY)) {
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
        widen(Persistent.readInt(in));
        reserve(SlotIndex.grown(saved));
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

    private long preloadRow(int slot) {
        return rows[slot * stride] + rows[slot * stride + stride - 1];
    }

    /** No slot may be free. */
    private void reserve(int slots) {
        capacity = slots;
        rows = Arrays.copyOf(rows, Math.multiplyExact(capacity, stride));
        index = new SlotIndex(capacity);
        for (int slot = 0; slot < used; slot++) {
            index.add(rows[slot * stride], slot);
        }
    }
}
