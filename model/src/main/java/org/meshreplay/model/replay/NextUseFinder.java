package org.meshreplay.model.replay;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongBigArrayBigList;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;

/** Works out the {@link NextUses} of one view, from all requests in replay order. */
@Internal
public final class NextUseFinder implements NextUses {
    private final View view;
    private final LongBigArrayBigList entries = new LongBigArrayBigList();

    /** Each object at each cache, and by its slot the number of its last request. */
    private final transient Copies objects = new Copies();

    private final transient LongArrayList lastRequests = new LongArrayList();

    public NextUseFinder(View view) {
        this.view = view;
    }

    public void add(Requests ordered) {
        Request request = new Request().on(view.apply(ordered));
        for (int row = 0; row < ordered.count(); row++) {
            entries.add(NextUses.checkOf(ordered.get(Column.LOW, row)));
            if (request.at(row).isCacheable()) {
                use(request.high() ^ Mix.mix(view.placement().cacheOf(request)), request.low(), entries.size64() - 1);
            }
        }
    }

    public long count() {
        return entries.size64();
    }

    public long heapBytes() {
        return objects.heapBytes() + Long.BYTES * (entries.size64() + lastRequests.elements().length);
    }

    @Override
    public long[] entries(long first, int count) {
        long[] some = new long[count];
        if (first < count()) {
            entries.getElements(first, some, 0, (int) Math.min(count, count() - first));
        }
        return some;
    }

    private void use(long high, long low, long number) {
        int slot = objects.find(high, low);
        if (slot == Copies.NONE) {
            slot = objects.add(high, low, 0);
            lastRequests.size(Math.max(lastRequests.size(), slot + 1));
        } else {
            long last = lastRequests.getLong(slot);
            entries.set(last, entries.getLong(last) | (number - last) << CHECK_BITS);
        }
        lastRequests.set(slot, number);
    }
}
