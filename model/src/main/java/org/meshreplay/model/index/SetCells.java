package org.meshreplay.model.index;

import org.meshreplay.model.fleet.ProxySet;

/** How a table keeps a set of proxies in a few longs of a row. Zeros are the empty set. */
interface SetCells {
    /** Beyond this many proxies, a bitmap in every row would be mostly zeros. */
    int MOST_FOR_BITMAPS = 256;

    static SetCells forFleetOf(int proxies) {
        return proxies <= MOST_FOR_BITMAPS ? new BitmapCells(ProxySet.wordsFor(proxies)) : new ListCells();
    }

    int width();

    /** Adds a proxy that is not in the set. */
    void add(long[] rows, int at, int proxy);

    /** Says whether the proxy was in the set. */
    boolean remove(long[] rows, int at, int proxy);

    boolean isEmpty(long[] rows, int at);

    void addAllTo(long[] rows, int at, ProxySet into);

    /** Memory outside the rows. */
    long heapBytes();
}
