package org.meshreplay.model.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.cache.Response;
import org.meshreplay.model.cache.TimedCache;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Served;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;

/** What a timed cache does with a request: serve it, have it wait, or fetch; and what follows when a fetch ends. */
final class TimedReads {
    private final TimedCache[] caches;
    private final int proxies;
    private final OpenFetches open;
    private final Copying copying;
    private final Routes routes;
    private final ProxySet down;
    private final FetchEvents events;
    private final IntConsumer afterStore;
    private final HeldRequests held = new HeldRequests();

    /** A second cursor, for a look at another cache while a lookup has the first. */
    private final HeldRequests peeking = new HeldRequests();

    /** Fetches that another cache has just answered. They take no more time, and end within the step in hand. */
    private final Deque<Fetch> ready = new ArrayDeque<>();

    private @Nullable Fetch lookingUp;
    private long now;

    TimedReads(
            TimedCache[] caches,
            OpenFetches open,
            Scheme scheme,
            ProxySet down,
            FetchEvents events,
            IntConsumer afterStore) {
        this.caches = caches;
        this.open = open;
        this.down = down;
        this.events = events;
        this.afterStore = afterStore;
        proxies = caches.length
                - (scheme instanceof Tiered ? scheme.ownCacheSizes().size() : 0);
        copying = scheme.copying();
        routes = new Routes(scheme);
    }

    long now() {
        return now;
    }

    /** Time never goes back, though a copy may arrive when it is already past its keep. */
    void passTo(long time) {
        now = Math.max(now, time);
    }

    void serve(Request request, int number) {
        TimedCache cache = caches[number];
        long sliceBytes = cache.rules().slice();
        if (sliceBytes == 0) {
            int slot = find(request, number);
            if (cache.isFresh(slot, request)) {
                cache.hit(slot, now);
                events.hit(request, number);
                return;
            }
        }
        Read read = new Read(HeldRequests.hold(request), number, null, Routes.TO_ORIGIN);
        if (sliceBytes != 0) {
            read.coverRange(request, sliceBytes);
        }
        read.networkMicros = events.arrived(request, number);
        proceed(read);
        endReady();
    }

    /** Has the fetch of the lookup in hand go through a cache, and says whether that could begin without one of its own. */
    boolean readThrough(int number, Request asked) {
        routes.note(number);
        TimedCache cache = caches[number];
        Fetch fetch = requireNonNull(lookingUp);
        Request piece = cache.rules().slice() == caches[fetch.cache].rules().slice()
                ? asked
                : pieceOf(readAbove(fetch, number, Routes.TO_ORIGIN), peeking);
        int slot = cache.find(piece);
        if (cache.isFresh(slot, piece)) {
            return true;
        }
        boolean fetching = fetchOf(piece, number) != null;
        return (cache.isInGrace(slot, now) && cache.rules().servesStale(fetching))
                || (fetching && cache.rules().waits(slot != Copies.NONE));
    }

    void runNextFetchEvent() {
        Fetch fetch = open.next();
        if (fetch.end <= now) {
            end(fetch);
        } else {
            // One that gives up fetches for itself, and does not store.
            Read read =
                    open.removeFirstWaiter(fetch, caches[fetch.cache].rules().lock());
            begin(read, pieceOf(read, held), Copies.NONE, false, read);
        }
        endReady();
    }

    private void endReady() {
        while (!ready.isEmpty()) {
            end(ready.remove());
        }
    }

    private void proceed(Read read) {
        while (readSlice(read)) {
            if (!read.nextSlice()) {
                finish(read);
                return;
            }
        }
    }

    /** Says whether the read has its slice at once. */
    private boolean readSlice(Read read) {
        TimedCache cache = caches[read.cache];
        Request piece = pieceOf(read, held);
        int found = find(piece, read.cache);
        if (cache.isFresh(found, piece)) {
            cache.hit(found, now);
            read.got(cache.response(found, piece), Served.FRESH);
            return true;
        }
        int expired = cache.miss(found, piece);
        events.changed(piece, read.cache);
        Fetch other = fetchOf(piece, read.cache);
        if (cache.isInGrace(expired, now) && cache.rules().servesStale(other != null)) {
            read.got(cache.response(expired, piece), Served.STALE);
            if (cache.rules().refreshes(other != null)) {
                begin(read, piece, expired, cache.wouldStore(expired, piece), null);
            }
            return true;
        }
        if (other != null && cache.rules().waits(expired != Copies.NONE)) {
            read.waitingSince = now;
            open.addWaiter(other, read, cache.rules().lock());
        } else {
            begin(read, piece, expired, cache.wouldStore(expired, piece), read);
        }
        return false;
    }

    /** Begins a fetch for {@code read}, which waits for it if it is the {@code owner}. */
    private void begin(Read read, Request piece, int expired, boolean stores, @Nullable Read owner) {
        TimedCache cache = caches[read.cache];
        Fetch fetch = new Fetch(read.request, read.cache, read.slice);
        fetch.owner = owner;
        int server = ProxySet.NONE;
        int[] route = read.route;
        if (read.below == null) {
            lookingUp = fetch;
            server = events.fetchBegun(piece, read.cache);
            route = routes.take(server);
            read.networkMicros += owner == null ? 0 : events.lookupMicros();
        }
        fetch.stores = stores && copying.stores(server);
        fetch.lock = fetch.stores && cache.rules().noticesFetches() ? OpenFetches.lockOf(read.cache, piece) : 0;
        open.add(fetch);
        if (route.length > 0) {
            proceed(readAbove(fetch, route[0], Routes.afterFirst(route)));
        } else if (server != ProxySet.NONE) {
            answer(fetch, copyAt(server, piece), Served.by(server));
        } else {
            boolean unchanged = cache.revalidates(expired, piece);
            long end = now + events.originAsked(piece, unchanged ? 0 : cache.bytesOfBody(piece), unchanged);
            fetch.end = end;
            fetch.response = Response.ofOrigin(piece, end);
            fetch.served = Served.BY_ORIGIN;
            open.schedule(fetch);
        }
    }

    private void answer(Fetch fetch, Response response, Served served) {
        fetch.response = response;
        fetch.served = served;
        ready.add(fetch);
    }

    private void end(Fetch fetch) {
        open.remove(fetch);
        Response response = requireNonNull(fetch.response);
        if (fetch.stores && (fetch.cache >= proxies || !down.contains(fetch.cache))) {
            store(fetch, response);
        }
        if (fetch.owner != null) {
            resume(fetch.owner, response, fetch.served);
        }
        if (fetch.waiters != null) {
            fetch.waiters.forEach(waiter -> resume(waiter, response, Served.AFTER_WAITING));
        }
    }

    private void store(Fetch fetch, Response response) {
        TimedCache cache = caches[fetch.cache];
        Request piece = held.piece(fetch.request, fetch.slice, cache.rules().slice(), now);
        boolean stored = cache.store(piece, response);
        afterStore.accept(fetch.cache);
        events.changed(piece, fetch.cache);
        int server = fetch.served.server();
        if (stored && server >= 0 && server < proxies && copying.handOver(caches[server].cache(), piece)) {
            events.changed(piece, server);
        }
    }

    private void resume(Read read, Response response, Served served) {
        read.got(response, served);
        if (read.nextSlice()) {
            proceed(read);
        } else {
            finish(read);
        }
    }

    private void finish(Read read) {
        Fetch below = read.below;
        if (below == null) {
            long micros = read.networkMicros + now - read.request[Column.TIME];
            events.answered(held.whole(read.request, now), read.cache, read.served, micros);
            return;
        }
        Response response = requireNonNull(read.response);
        long sliceBytes = caches[below.cache].rules().slice();
        if (sliceBytes != caches[read.cache].rules().slice()) {
            long bytes =
                    peeking.piece(below.request, below.slice, sliceBytes, now).length();
            response = new Response(response.version(), bytes, response.born());
        }
        answer(below, response, read.served.through(read.cache));
    }

    /** The read at another cache that covers a fetch's bytes. */
    private Read readAbove(Fetch fetch, int cache, int[] route) {
        Read read = new Read(fetch.request, cache, fetch, route);
        if (caches[cache].rules().slice() != 0) {
            long lastByte = Math.max(0, HeldRequests.lengthOf(fetch.request) - 1);
            long own = caches[fetch.cache].rules().slice();
            read.cover(
                    fetch.slice * own,
                    own == 0 ? lastByte : Math.min(lastByte, (fetch.slice + 1) * own - 1),
                    caches[cache].rules().slice());
        }
        return read;
    }

    /** A node that is no proxy may serve from a store that only its scheme knows. */
    private Response copyAt(int server, Request piece) {
        int slot = server < proxies ? caches[server].find(piece) : Copies.NONE;
        if (slot == Copies.NONE) {
            return Response.ofOrigin(piece, now);
        }
        if (copying.touchesServer()) {
            caches[server].hit(slot, now);
        }
        return caches[server].response(slot, piece);
    }

    private int find(Request piece, int cache) {
        if (caches[cache].correctGuess(piece)) {
            afterStore.accept(cache);
            events.changed(piece, cache);
        }
        return caches[cache].find(piece);
    }

    private @Nullable Fetch fetchOf(Request piece, int cache) {
        return caches[cache].rules().noticesFetches() ? open.holding(OpenFetches.lockOf(cache, piece)) : null;
    }

    private Request pieceOf(Read read, HeldRequests cursor) {
        return cursor.piece(read.request, read.slice, caches[read.cache].rules().slice(), now);
    }
}
