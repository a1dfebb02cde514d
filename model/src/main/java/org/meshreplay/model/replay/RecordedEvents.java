package org.meshreplay.model.replay;

import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.step.CacheEvents;
import org.meshreplay.model.step.InstantStep;

/** The events of one part at one cache, as columns by row. Later passes work from them, each on memory of its own. */
final class RecordedEvents implements CacheEvents {
    static final byte PASSED = 0;
    static final byte HIT = 1;
    static final byte MISS = 2;

    final Changes changes = new Changes();

    /** Row {@code r} made the changes from {@code changesFrom[r]} up to {@code changesFrom[r + 1]}. */
    int[] changesFrom = {0};

    /** The copies in the cache after each row. */
    int[] copies = {};

    /** What {@link #select} found. */
    int[] selected = {};

    private byte[] outcomes = {};
    private byte outcome;
    private final Request request = new Request();

    void record(Cache cache, Requests requests, boolean changesWanted) {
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
        InstantStep step = new InstantStep(new int[] {0}, new Cache[] {cache}, Copying.EVERYWHERE, this);
        for (int from = 0; from < count; from += Cache.MOST_PRELOADED) {
            int to = Math.min(count, from + Cache.MOST_PRELOADED);
            cache.preload(requests.writable(Column.HIGH), from, to);
            record(step, cache, from, to);
        }
    }

    /** Lists the rows with one outcome and returns their number, without a branch that no processor could predict. */
    int select(byte wanted, int count) {
        int found = 0;
        for (int row = 0; row < count; row++) {
            selected[found] = row;
            found += ((outcomes[row] ^ wanted) - 1) >>> 31;
        }
        return found;
    }

    private void record(InstantStep step, Cache cache, int from, int to) {
        for (int row = from; row < to; row++) {
            step.serve(request.at(row), 0);
            outcomes[row] = outcome;
            changesFrom[row + 1] = changes.count();
            copies[row] = cache.copies().count();
        }
    }

    @Override
    public void passed(Request passed) {
        outcome = PASSED;
    }

    @Override
    public void hit(Request hit, int cache) {
        outcome = HIT;
    }

    /** Only a scheme under which the server makes no difference to the caches is ever split. */
    @Override
    public int missed(Request missed, int cache) {
        outcome = MISS;
        return ProxySet.NONE;
    }

    @Override
    public void changed(Request cause, int cache) {}
}
