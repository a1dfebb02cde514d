package org.meshreplay.model.replay;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.step.CacheStep;

/** Loads the memory that the caches of a {@link JoinedFleet} will need for the next requests; see {@link Preloads}. */
final class Preloader {
    /** With more parents than these, most of what could be loaded for a request would be in the wrong one. */
    private static final int MOST_PARENTS = 2;

    private final Placement placement;
    private final int[] members;
    private final CacheStep step;
    private final int[] parents;
    private final Request request = new Request();
    private final long[] keys = new long[Cache.MOST_PRELOADED];
    private final long[] highs = new long[Cache.MOST_PRELOADED];

    Preloader(Scenario scenario, int[] members, CacheStep step) {
        this.members = members;
        this.step = step;
        placement = scenario.scheme().placement();
        int own = scenario.cache().isTimed() && scenario.scheme() instanceof Tiered
                ? scenario.scheme().ownCacheSizes().size()
                : 0;
        int first = scenario.fleet().size();
        parents =
                IntStream.range(first, first + (own <= MOST_PARENTS ? own : 0)).toArray();
    }

    void preload(Requests requests, int from, int to) {
        long[] all = requests.writable(Column.HIGH);
        for (int parent : parents) {
            step.preload(parent, all, from, to);
        }
        if (members.length == 1) {
            step.preload(members[0], all, from, to);
            return;
        }
        // Sorted by cache, so that each one loads for all of its requests together.
        request.on(requests);
        int count = to - from;
        for (int i = 0; i < count; i++) {
            keys[i] = (long) placement.cacheOf(request.at(from + i)) << Integer.SIZE | (from + i);
        }
        Arrays.sort(keys, 0, count);
        int start = 0;
        for (int i = 0; i < count; i++) {
            highs[i] = all[(int) keys[i]];
            if (i + 1 == count || keys[i + 1] >>> Integer.SIZE != keys[i] >>> Integer.SIZE) {
                step.preload((int) (keys[i] >>> Integer.SIZE), highs, start, i + 1);
                start = i + 1;
            }
        }
    }
}
