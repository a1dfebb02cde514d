package org.meshreplay.model.index;

import org.meshreplay.model.fleet.ProxySet;

/** Sets as bitmaps inside their rows. */
record BitmapCells(int width) implements SetCells {
    @Override
    public void add(long[] rows, int at, int proxy) {
        rows[at + (proxy >>> 6)] |= 1L << proxy;
    }

    @Override
    public boolean remove(long[] rows, int at, int proxy) {
        long word = rows[at + (proxy >>> 6)];
        rows[at + (proxy >>> 6)] = word & ~(1L << proxy);
        return (word >>> proxy & 1) != 0;
    }

    @Override
    public boolean isEmpty(long[] rows, int at) {
        long any = rows[at];
        for (int i = 1; i < width; i++) {
            any |= rows[at + i];
        }
        return any == 0;
    }

    @Override
    public void addAllTo(long[] rows, int at, ProxySet into) {
        long[] words = into.words();
        words[0] |= rows[at];
        for (int i = 1; i < width; i++) {
            words[i] |= rows[at + i];
        }
    }

    @Override
    public long heapBytes() {
        return 0;
    }
}
