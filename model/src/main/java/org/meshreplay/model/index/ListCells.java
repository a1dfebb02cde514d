package org.meshreplay.model.index;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.meshreplay.model.fleet.ProxySet;

/** Sets for large fleets: up to four proxies packed into the row's one long, and more in a list that it points to. */
final class ListCells implements SetCells {
    private static final int BITS = 15;
    private static final int PACKED = 4;
    private static final long FIELD = (1 << BITS) - 1;
    private static final int LIST_OVERHEAD = 24;

    /** A negative cell is the complement of an index here. A list starts with its length. */
    private final List<char[]> lists = new ArrayList<>();

    private final IntArrayList unused = new IntArrayList();
    private long listBytes;

    @Override
    public int width() {
        return 1;
    }

    @Override
    public void add(long[] rows, int at, int proxy) {
        long cell = rows[at];
        if (cell >= 0 && cell >>> (BITS * (PACKED - 1)) == 0) {
            rows[at] = cell << BITS | proxy + 1;
            return;
        }
        int index = cell < 0 ? (int) ~cell : unpack(cell);
        rows[at] = ~index;
        char[] list = lists.get(index);
        if (list[0] + 1 == list.length) {
            list = replace(index, Arrays.copyOf(list, 2 * list.length));
        }
        list[++list[0]] = (char) proxy;
    }

    @Override
    public boolean remove(long[] rows, int at, int proxy) {
        long cell = rows[at];
        if (cell < 0) {
            return removeFromList(rows, at, proxy);
        }
        long kept = 0;
        boolean found = false;
        for (long rest = cell; rest != 0; rest >>>= BITS) {
            if ((rest & FIELD) == proxy + 1) {
                found = true;
            } else {
                kept = kept << BITS | (rest & FIELD);
            }
        }
        rows[at] = kept;
        return found;
    }

    @Override
    public boolean isEmpty(long[] rows, int at) {
        return rows[at] == 0;
    }

    @Override
    public void addAllTo(long[] rows, int at, ProxySet into) {
        if (rows[at] < 0) {
            char[] list = lists.get((int) ~rows[at]);
            for (int i = 1; i <= list[0]; i++) {
                into.add(list[i]);
            }
        }
        for (long rest = rows[at]; rest > 0; rest >>>= BITS) {
            into.add((int) (rest & FIELD) - 1);
        }
    }

    @Override
    public long heapBytes() {
        return listBytes + (long) lists.size() * LIST_OVERHEAD;
    }

    private boolean removeFromList(long[] rows, int at, int proxy) {
        int index = (int) ~rows[at];
        char[] list = lists.get(index);
        for (int i = 1; i <= list[0]; i++) {
            if (list[i] == proxy) {
                list[i] = list[list[0]];
                if (--list[0] == 0) {
                    replace(index, new char[0]);
                    unused.add(index);
                    rows[at] = 0;
                }
                return true;
            }
        }
        return false;
    }

    private int unpack(long cell) {
        if (unused.isEmpty()) {
            unused.add(lists.size());
            lists.add(new char[0]);
        }
        int index = unused.popInt();
        char[] list = replace(index, new char[2 * PACKED]);
        for (long rest = cell; rest != 0; rest >>>= BITS) {
            list[++list[0]] = (char) ((rest & FIELD) - 1);
        }
        return index;
    }

    private char[] replace(int index, char[] list) {
        listBytes += (long) (list.length - lists.set(index, list).length) * Character.BYTES;
        return list;
    }
}
