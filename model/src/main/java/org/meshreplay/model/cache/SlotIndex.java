package org.meshreplay.model.cache;

import org.meshreplay.model.Probing;

/**
 * Finds the slots whose signature starts with given 32 bits, by linear probing. A cell holds those bits and the slot,
 * so a miss, a removal and a resize never look at the copies themselves.
 */
final class SlotIndex {
    private static final long TAG = 0xFFFF_FFFF_0000_0000L;

    private long[] cells = new long[1];

    int home(long high) {
        return (int) (((high >>> 32) * cells.length) >>> 32);
    }

    int next(int cell) {
        return cell + 1 == cells.length ? 0 : cell + 1;
    }

    /** The content of a cell, which is 0 if it is empty. */
    long at(int cell) {
        return cells[cell];
    }

    /** Loads the first cells of a probe, which often runs on into the next line of the processor's cache. */
    long preload(long high) {
        int home = home(high);
        return cells[home] + cells[Math.min(cells.length - 1, home + 3)];
    }

    static boolean matches(long content, long high) {
        return ((content ^ high) & TAG) == 0;
    }

    static int slotIn(long content) {
        return (int) content - 1;
    }

    void add(long high, int slot) {
        place(content(high, slot));
    }

    /** Removes an entry, and closes the gap so that no probe ends early. */
    void remove(long high, int slot) {
        long content = content(high, slot);
        int gap = home(high);
        while (cells[gap] != content) {
            gap = next(gap);
        }
        for (int cell = next(gap); cells[cell] != 0; cell = next(cell)) {
            if (Probing.mayMove(home(cells[cell]), gap, cell)) {
                cells[gap] = cells[cell];
                gap = cell;
            }
        }
        cells[gap] = 0;
    }

    void resize(int size) {
        long[] old = cells;
        cells = new long[size];
        for (long content : old) {
            if (content != 0) {
                place(content);
            }
        }
    }

    long heapBytes() {
        return (long) cells.length * Long.BYTES;
    }

    private void place(long content) {
        int cell = home(content);
        while (cells[cell] != 0) {
            cell = next(cell);
        }
        cells[cell] = content;
    }

    private static long content(long high, int slot) {
        return (high & TAG) | slot + 1;
    }
}
