package org.meshreplay.model.step;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.TimedCache;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.request.Request;

/**
 * One request's life at caches like nginx and Varnish, where a copy exists only once its fetch has ended. It is one loop
 * over fetch ends, purges and requests, by the trace's time and then in that order.
 */
@Internal
public final class TimedStep implements CacheStep {
    private final int[] members;
    private final TimedCache[] caches;
    private final TimedReads reads;
    private final OpenFetches open;
    private final Deadlines purges = new Deadlines();
    private final HeldRequests held = new HeldRequests();
    private final FetchEvents events;
    private boolean started;

    private TimedStep(int[] members, TimedCache[] caches, Scheme scheme, ProxySet down, FetchEvents events) {
        this.members = members;
        this.caches = caches;
        this.events = events;
        open = new OpenFetches(caches.length);
        reads = new TimedReads(caches, open, scheme, down, events, this::followExpiry);
    }

    /**
     * Empty caches with the numbers in {@code proxies}, and the scheme's parents above them.
     *
     * @param down the proxies that are down, which the caller keeps up to date
     */
    public static TimedStep of(
            int[] proxies, CacheSettings settings, List<Long> sizes, Scheme scheme, ProxySet down, FetchEvents events) {
        List<TimedCache> parents = scheme instanceof Tiered tiers
                ? tiers.ownCacheSizes().stream()
                        .map(size -> new TimedCache(tiers.parentCache(), size))
                        .toList()
                : List.of();
        TimedCache[] caches = new TimedCache[sizes.size() + parents.size()];
        int[] members = IntStream.concat(Arrays.stream(proxies), IntStream.range(sizes.size(), caches.length))
                .toArray();
        for (int member : members) {
            caches[member] = member < sizes.size()
                    ? new TimedCache(settings, sizes.get(member))
                    : parents.get(member - sizes.size());
        }
        return new TimedStep(members, caches, scheme, down, events);
    }

    @Override
    public void serve(Request request, int cache) {
        if (request.isCacheable()) {
            reads.serve(request, cache);
        } else {
            events.passed(request);
        }
    }

    @Override
    public boolean readThrough(int cache, Request piece) {
        return reads.readThrough(cache, piece);
    }

    @Override
    public void passTo(long time, long traceStart, boolean warmUp) {
        if (!started) {
            started = true;
            for (int member : members) {
                caches[member].start(traceStart);
                schedulePurge(member);
            }
        }
        while (Math.min(open.nextTime(), purges.firstTime()) <= time) {
            if (open.nextTime() <= purges.firstTime()) {
                runFetchEvent(warmUp);
            } else {
                runPurge(time, warmUp);
            }
        }
        reads.passTo(time);
    }

    /** No purge runs any more, or what a cache loses would depend on how long the fetches of others last. */
    @Override
    public void finish(boolean warmUp) {
        while (open.nextTime() != Deadlines.NEVER) {
            runFetchEvent(warmUp);
        }
    }

    private void runFetchEvent(boolean warmUp) {
        reads.passTo(open.nextTime());
        reads.runNextFetchEvent();
        events.timePassed(held.moment(reads.now(), warmUp));
    }

    private void runPurge(long nextRequest, boolean warmUp) {
        int cache = purges.first();
        reads.passTo(purges.firstTime());
        caches[cache].purge(reads.now(), Math.min(nextRequest, open.nextTime()));
        schedulePurge(cache);
        Request moment = held.moment(reads.now(), warmUp);
        events.changed(moment, cache);
        events.timePassed(moment);
    }

    /** A copy that was just stored may be the first to be past its keep. */
    private void followExpiry(int cache) {
        if (caches[cache].rules().dropsExpired()) {
            schedulePurge(cache);
        }
    }

    private void schedulePurge(int cache) {
        purges.set(cache, caches[cache].nextPurge(), cache);
    }

    @Override
    public Cache cache(int number) {
        return caches[number].cache();
    }

    @Override
    public void preload(int cache, long[] highs, int from, int to) {
        caches[cache].preload(highs, from, to);
    }

    @Override
    public long heapBytes() {
        return Arrays.stream(members)
                        .mapToLong(member -> caches[member].heapBytes())
                        .sum()
                + open.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(reads.now());
        parts().forEach(part -> part.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        reads.passTo(in.getAsLong());
        parts().forEach(part -> part.load(in));
    }

    private Stream<Persistent> parts() {
        return Stream.concat(
                Arrays.stream(members).mapToObj(member -> caches[member]),
                Stream.of(new SavedFetches(open, cache -> caches[cache].rules().lock())));
    }
}
