package org.meshreplay.model.step;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Tiered;

/** Notes the caches that a lookup reads through, which its fetch then visits in the trace's time. */
final class Routes {
    static final int[] TO_ORIGIN = {};

    private final @Nullable Tiered tiers;
    private final IntArrayList noted = new IntArrayList();

    Routes(Scheme scheme) {
        tiers = scheme instanceof Tiered tiered ? tiered : null;
    }

    void note(int cache) {
        noted.add(cache);
    }

    /** The route of a lookup that has found {@code server}. A parent that is a hit now may have to fetch a later slice. */
    int[] take(int server) {
        if (noted.isEmpty() || (server != ProxySet.NONE && !noted.contains(server))) {
            noted.clear();
            return TO_ORIGIN;
        }
        for (int next = above(noted.topInt()); next != ProxySet.NONE; next = above(next)) {
            noted.add(next);
        }
        int[] route = noted.toIntArray();
        noted.clear();
        return route;
    }

    static int[] afterFirst(int[] route) {
        return route.length == 1 ? TO_ORIGIN : Arrays.copyOfRange(route, 1, route.length);
    }

    private int above(int node) {
        return tiers == null ? ProxySet.NONE : tiers.above(node);
    }
}
