package org.meshreplay.model.index;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.SlotIndex;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.request.Request;

/**
 * Which proxies hold which objects, so that one look answers for a whole fleet. Copies that are alike in size, version
 * and lifetime share a row, and most objects have just one.
 */
public final class HolderIndex implements Persistent {
    private static final int SIZE = 0;
    private static final int VERSION = 1;

    /** Counted back from {@link Freshness#FOREVER}, so that a widened row's zero means no lifetime. */
    private static final int EXPIRY = 2;

    private final Freshness freshness;
    private final SetTable table;

    public HolderIndex(int proxies, Freshness freshness) {
        this.freshness = freshness;
        table = new SetTable(proxies, 1);
    }

    /** About what an object takes in the index of a fleet this large, with the table's spare room. */
    public static long bytesPerObject(int proxies) {
        return ((3L + SetCells.forFleetOf(proxies).width()) * Long.BYTES + SlotIndex.BYTES_PER_ENTRY) * 9 / 8;
    }

    public void find(Request request, Holders into) {
        into.fresh().clear();
        into.stale().clear();
        for (int row = table.find(request.high(), request.low()); row != SetTable.NONE; row = table.findNext()) {
            addHolders(row, request, into);
        }
    }

    /** Does a {@link #find} and then an {@link #add} for the request's proxy, in one search. */
    @Internal
    public void findAndAdd(Request request, Holders into) {
        long size = request.size();
        long version = request.version();
        long lastFreshTime = freshness.lastFreshTime(request);
        widenFor(version, lastFreshTime);
        into.fresh().clear();
        into.stale().clear();
        int alike = SetTable.NONE;
        for (int row = table.find(request.high(), request.low()); row != SetTable.NONE; row = table.findNext()) {
            addHolders(row, request, into);
            alike = isAlike(row, size, version, lastFreshTime) ? row : alike;
        }
        table.add(
                alike == SetTable.NONE ? addRow(request.high(), request.low(), size, version, lastFreshTime) : alike,
                request.proxy());
    }

    /** Notes the copy that {@code proxy} has just stored for {@code request}. */
    public void add(int proxy, Request request) {
        add(proxy, request.high(), request.low(), request.size(), request.version(), freshness.lastFreshTime(request));
    }

    public void add(int proxy, long high, long low, long size, long version, long lastFreshTime) {
        widenFor(version, lastFreshTime);
        int row = table.find(high, low);
        while (row != SetTable.NONE && !isAlike(row, size, version, lastFreshTime)) {
            row = table.findNext();
        }
        table.add(row == SetTable.NONE ? addRow(high, low, size, version, lastFreshTime) : row, proxy);
    }

    public void remove(int proxy, long high, long low) {
        table.remove(high, low, proxy);
    }

    /** Loads what the next looks at these signatures will need. */
    public void preload(long[] highs, int from, int to) {
        table.preload(highs, from, to);
    }

    public long heapBytes() {
        return table.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        table.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        table.load(in);
    }

    private void addHolders(int row, Request request, Holders into) {
        boolean fresh = freshness.isFresh(table.attribute(row, SIZE), version(row), lastFreshTime(row), request);
        table.addAllTo(row, fresh ? into.fresh() : into.stale());
    }

    private boolean isAlike(int row, long size, long version, long lastFreshTime) {
        return table.attribute(row, SIZE) == size && version(row) == version && lastFreshTime(row) == lastFreshTime;
    }

    private int addRow(long high, long low, long size, long version, long lastFreshTime) {
        int row = table.addRow(high, low);
        table.setAttribute(row, SIZE, size);
        if (isWide()) {
            table.setAttribute(row, VERSION, version);
            table.setAttribute(row, EXPIRY, Freshness.FOREVER - lastFreshTime);
        }
        return row;
    }

    private void widenFor(long version, long lastFreshTime) {
        if (!isWide() && (version != 0 || lastFreshTime != Freshness.FOREVER)) {
            table.widen(EXPIRY + 1);
        }
    }

    private boolean isWide() {
        return table.attributes() > EXPIRY;
    }

    private long version(int row) {
        return isWide() ? table.attribute(row, VERSION) : 0;
    }

    private long lastFreshTime(int row) {
        return Freshness.FOREVER - (isWide() ? table.attribute(row, EXPIRY) : 0);
    }
}
