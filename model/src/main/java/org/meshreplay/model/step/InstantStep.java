package org.meshreplay.model.step;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.request.Request;

/** One request's life at plain caches, where it ends before the next begins. Both plans take every request through it. */
@Internal
public final class InstantStep implements CacheStep {
    private final int[] members;
    private final Cache[] caches;
    private final Copying copying;
    private final CacheEvents events;

    /** {@code caches} has a cache for each of the numbers in {@code members}. */
    public InstantStep(int[] members, Cache[] caches, Copying copying, CacheEvents events) {
        this.members = members;
        this.caches = caches;
        this.copying = copying;
        this.events = events;
    }

    /** Empty caches with the numbers in {@code members}. */
    public static InstantStep of(
            int[] members, CacheSettings settings, List<Long> sizes, Copying copying, CacheEvents events) {
        Cache[] caches = new Cache[sizes.size()];
        Arrays.stream(members).forEach(member -> caches[member] = new Cache(settings, sizes.get(member)));
        return new InstantStep(members, caches, copying, events);
    }

    @Override
    public void serve(Request request, int number) {
        Cache cache = caches[number];
        if (!request.isCacheable()) {
            events.passed(request);
        } else if (cache.read(request)) {
            events.hit(request, number);
        } else {
            events.changed(request, number);
            keepCopies(request, number, events.missed(request, number));
        }
    }

    private void keepCopies(Request request, int number, int server) {
        boolean fromProxy = server != ProxySet.NONE && server < caches.length;
        if (fromProxy && copying.touchesServer()) {
            caches[server].touch(request);
            events.changed(request, server);
        }
        boolean stored = copying.stores(server) && caches[number].store(request);
        events.changed(request, number);
        if (stored && fromProxy && copying.handOver(caches[server], request)) {
            events.changed(request, server);
        }
    }

    @Override
    public boolean readThrough(int cache, Request request) {
        boolean hit = caches[cache].readThrough(request);
        events.changed(request, cache);
        return hit;
    }

    @Override
    public Cache cache(int number) {
        return caches[number];
    }

    @Override
    public void preload(int cache, long[] highs, int from, int to) {
        caches[cache].preload(highs, from, to);
    }

    @Override
    public long heapBytes() {
        return Arrays.stream(members)
                .mapToLong(member -> caches[member].heapBytes())
                .sum();
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(members).forEach(member -> caches[member].save(out));
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.stream(members).forEach(member -> caches[member].load(in));
    }
}
