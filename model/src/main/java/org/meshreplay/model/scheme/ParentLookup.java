package org.meshreplay.model.scheme;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Tiered;

/** A lookup that reads a scheme's parents through. It holds plain parents itself; timed ones run with the proxies' caches. */
abstract class ParentLookup implements Lookup {
    private final int firstParent;
    private final List<Cache> plainCaches;

    ParentLookup(Tiered scheme, Fleet fleet) {
        firstParent = fleet.size();
        plainCaches = scheme.parentCache().isTimed()
                ? List.of()
                : scheme.ownCacheSizes().stream()
                        .map(size -> new Cache(scheme.parentCache(), size))
                        .toList();
    }

    /** Forwards the request from one node to a parent, and says whether that serves it. */
    final boolean readThrough(Search search, int from, int parent) {
        search.forward(from, parent);
        boolean hit = plainCaches.isEmpty()
                ? search.readThrough(parent)
                : plainCaches.get(parent - firstParent).readThrough(search.request());
        if (hit) {
            search.servedBy(parent);
        }
        return hit;
    }

    @Override
    public final void save(LongConsumer out) {
        plainCaches.forEach(cache -> cache.save(out));
    }

    @Override
    public final void load(LongSupplier in) {
        plainCaches.forEach(cache -> cache.load(in));
    }
}
