package org.meshreplay.model.replay;

import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;

/** What one part did to one cache, row by row. Later passes work from it, each on memory of its own. */
final class Effects {
    static final byte UNCACHEABLE = 0;
    static final byte HIT = 1;
    static final byte MISS = 2;

    private static final int PRELOADED = Cache.MOST_PRELOADED;

    final Changes changes = new Changes();
    byte[] outcomes = {};

    /** Row {@code r} made the changes from {@code changesFrom[r]} up to {@code changesFrom[r + 1]}. */
    int[] changesFrom = {0};

    /** The copies in the cache after each row. */
    int[] copies = {};

    /** What {@link #select} found. */
    int[] selected = {};

    private final Request request = new Request();

    void replay(Cache cache, Requests requests, boolean changesWanted) {
        int count = requests.count();
        if (outcomes.length < count) {
            outcomes = new byte[count];
            changesFrom = new int[count + 1];
            copies = new int[count];
            selected = new int[count];
        }
        changes.clear();
        cache.reportTo(changesWanted ? changes : null);
        request.on(requests);
        for (int from = 0; from < count; from += PRELOADED) {
            int to = Math.min(count, from + PRELOADED);
            cache.preload(requests.writable(Column.HIGH), from, to);
            replay(cache, from, to);
        }
    }

    /** Lists the rows with one outcome and returns their number, without a branch that no processor could predict. */
    int select(byte outcome, int count) {
        int found = 0;
        for (int row = 0; row < count; row++) {
            selected[found] = row;
            found += ((outcomes[row] ^ outcome) - 1) >>> 31;
        }
        return found;
    }

    private void replay(Cache cache, int from, int to) {
        for (int row = from; row < to; row++) {
            outcomes[row] = !request.at(row).isCacheable() ? UNCACHEABLE : cache.readThrough(request) ? HIT : MISS;
            changesFrom[row + 1] = changes.count();
            copies[row] = cache.copies().count();
        }
    }
}
