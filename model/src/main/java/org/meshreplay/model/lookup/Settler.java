package org.meshreplay.model.lookup;

import static java.util.Objects.requireNonNull;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Load;
import org.meshreplay.model.count.Outcome;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.Queues;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.Publisher;

/** Settles one scenario's requests and updates into counts and response times. Both plans count through it. */
public final class Settler implements Persistent {
    /** Beyond this many proxies, who served whom is counted between groups. */
    public static final int MOST_PROXIES_PAIRED = 1_000;

    private final Fleet fleet;
    private final Network network;
    private final Placement placement;
    private final @Nullable Summaries summaries;
    private final Lookup lookup;
    private final boolean keepsState;
    private final Tally tally;
    private final Distances distances;
    private final Queues queues;
    private final Post post;
    private final Search search;
    private final ProxySet down;
    private final ProxySet dead;
    private final ProxySet receivers;

    /** What ends after the trace is counted at its last request, so that no window follows the trace. */
    private long latestCounted = Long.MAX_VALUE;

    public Settler(Fleet fleet, Scheme scheme, Network network, Tally tally, @Nullable MessageLog log) {
        this.fleet = fleet;
        this.network = network;
        this.tally = tally;
        placement = scheme.placement();
        summaries = scheme.summaries();
        lookup = scheme.start();
        keepsState =
                scheme.coupling() == Scheme.Coupling.STATEFUL || scheme.coupling() == Scheme.Coupling.CHANGES_CACHES;
        down = fleet.newSet();
        dead = fleet.newSet();
        receivers = fleet.newSet();
        distances = new Distances(network, fleet, scheme.nodes());
        queues = new Queues(network, distances);
        post = new Post(tally, distances, queues, down, dead, fleet.size(), network.timeout(), log);
        search = new Search(fleet, network, distances, queues, post, tally);
    }

    /** Must come before the first {@link #lookUp}. */
    public void lookAt(Surroundings surroundings) {
        search.lookAt(surroundings);
    }

    /** The proxies that are down, for the caller to change. */
    public ProxySet down() {
        return down;
    }

    /** Those of them that the others know to be down, for the caller to change. */
    @Internal
    public ProxySet dead() {
        return dead;
    }

    /** The request is uncacheable, or its proxy is down. */
    public void bypass(Request request) {
        finishAtOrigin(request, begin(request));
    }

    /** The first cache that the request read had a fresh copy. */
    public void hit(Request request, int cache) {
        finishHit(request, cache, arrived(request, cache));
    }

    /** The first cache had none, and the scheme has no lookup. */
    public void miss(Request request, int cache) {
        finishAtOrigin(request, arrived(request, cache));
    }

    /** The proxy's cache had none. Runs the lookup, and returns its server or {@link ProxySet#NONE}. */
    public int lookUp(Request request) {
        long micros = begin(request);
        search.begin(request);
        lookup.find(search);
        if (search.server() == ProxySet.NONE) {
            finishAtOrigin(request, micros + search.micros());
        } else {
            finishAt(search.server(), request, micros + search.micros());
        }
        return search.server();
    }

    /** A request whose end is not known yet has reached its first cache. Returns the time of that way, and back. */
    @Internal
    public long arrived(Request request, int cache) {
        long micros = begin(request);
        if (!placement.isRemote(request.proxy(), cache)) {
            return micros;
        }
        search.begin(request);
        search.forward(request.proxy(), cache);
        return micros + search.micros();
    }

    /** Runs the lookup for a fetch of such a request, and returns its server or {@link ProxySet#NONE}. */
    @Internal
    public int search(Request piece) {
        resume(piece);
        search.begin(piece);
        lookup.find(search);
        return search.server();
    }

    @Internal
    public long searchMicros() {
        return search.micros();
    }

    /** Counts a request that the origin sees, and returns how long it takes. */
    @Internal
    public long originAsked(Request piece, long bytes, boolean revalidation) {
        resume(piece);
        countAtOrigin(bytes);
        tally.add(Counter.REVALIDATIONS, revalidation ? 1 : 0);
        return fromOrigin(piece, bytes);
    }

    /** A request that {@link #arrived} at {@code cache} has ended. */
    @Internal
    public void answered(Request request, int cache, Served served, long micros) {
        resume(request);
        if (served.server() == Served.ORIGIN) {
            tally.finish(request, Outcome.ORIGIN_FETCH, micros);
            return;
        }
        finishHit(request, served.server() == Served.CACHE_ITSELF ? cache : served.server(), micros);
        tally.add(Counter.WAITED, served.waited() ? 1 : 0);
        tally.add(Counter.STALE_SERVED, served.stale() ? 1 : 0);
    }

    @Internal
    public void endTrace(long lastTime) {
        latestCounted = lastTime;
    }

    public void stored(int proxy, Request request) {
        if (keepsState) {
            lookup.onStored(proxy, request);
        }
    }

    /** A proxy has lost a copy in the course of {@code request}. */
    public void lost(int proxy, long high, long low, Request request) {
        if (keepsState) {
            begin(request.time(), proxy, request.has(Traits.WARM_UP));
            lookup.onLost(proxy, high, low, post);
        }
    }

    /** A proxy has sent an update of {@code bytes} to each of its audience. */
    public void published(int proxy, long bytes, long time, boolean warmUp) {
        begin(time, proxy, warmUp);
        Summaries.Audience audience = requireNonNull(summaries).audience();
        post.updates(proxy, audience.proxies(proxy, receivers), bytes);
        if (audience.node(proxy) != ProxySet.NONE) {
            post.update(proxy, audience.node(proxy), bytes);
        }
    }

    /** Follows {@link #published}: each receiver that is up has an exchange with the proxy, and gets a whole update. */
    @Internal
    public void repaired(int proxy, long bytes) {
        Summaries.receivers(requireNonNull(summaries).audience(), proxy, receivers)
                .filter(post::isUp)
                .forEach(receiver -> {
                    post.query(receiver, proxy);
                    post.reply(proxy, receiver);
                    post.update(proxy, receiver, bytes);
                });
    }

    public void noteMemory(int proxy, Publisher publisher) {
        tally.setSummaryMemory(
                proxy,
                publisher.memoryBytes(requireNonNull(summaries).audience().holders(proxy, receivers)));
    }

    /** The proxy's summary stands for so many copies now. */
    @Internal
    public void noteCopies(int proxy, int copies) {
        tally.setCopies(proxy, copies);
    }

    @Override
    public void save(LongConsumer out) {
        queues.save(out);
        lookup.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        queues.load(in);
        lookup.load(in);
    }

    /** Returns the time until the request's proxy has handled it. */
    private long begin(Request request) {
        int proxy = request.proxy();
        begin(request.time(), proxy, request.has(Traits.WARM_UP));
        return network.client() + (queues.exist() && post.isUp(proxy) ? queues.waitFor(proxy) : 0);
    }

    private void resume(Request request) {
        begin(request.time(), request.proxy(), request.has(Traits.WARM_UP));
    }

    private void begin(long time, int proxy, boolean warmUp) {
        tally.begin(Math.min(time, latestCounted), proxy, warmUp);
        post.begin(time);
    }

    private void finishAtOrigin(Request request, long micros) {
        tally.finish(request, Outcome.ORIGIN_FETCH, micros + fromOrigin(request, bytesPassed(request)));
        countAtOrigin(bytesPassed(request));
    }

    /** An origin that stands in another group is as far as that group's first proxy, and its own time comes on top. */
    private long fromOrigin(Request request, long bytes) {
        int proxy = request.proxy();
        int near = network.originsInGroups()
                ? fleet.members((int) Long.remainderUnsigned(request.low(), fleet.groupCount()))
                        .first()
                : proxy;
        long micros = network.originFetch(request) + queues.waitForLink(Queues.ORIGIN, near, bytes);
        if (near == proxy || distances.inOneGroup(near, proxy)) {
            return micros;
        }
        return micros
                + distances.roundTrip(proxy, near)
                + distances.transfer(proxy, near, bytes)
                + queues.waitForLink(near, proxy, bytes);
    }

    /** What the origin sends for a request that is simply passed to it. */
    @Internal
    public static long bytesPassed(Request request) {
        // A server drops the client's condition before it learns that it cannot store the response.
        boolean fetchedWhole = request.has(Traits.NOT_MODIFIED) && !request.isCacheable();
        return fetchedWhole ? request.length() : request.size();
    }

    private void countAtOrigin(long bytes) {
        tally.add(Counter.ORIGIN_REQUESTS, 1);
        tally.add(Counter.ORIGIN_BYTES, bytes);
    }

    private void finishHit(Request request, int server, long micros) {
        if (placement.isRemote(request.proxy(), server)) {
            finishAt(server, request, micros);
        } else {
            tally.finish(request, Outcome.LOCAL_HIT, micros);
        }
    }

    private void finishAt(int server, Request request, long micros) {
        tally.finish(request, Outcome.REMOTE_HIT, micros);
        tally.add(Load.SERVED, server, 1);
        if (fleet.size() <= MOST_PROXIES_PAIRED) {
            tally.addServed(request.proxy(), server);
        } else {
            // The scheme's own nodes follow the groups here, as they follow the proxies elsewhere.
            int by = server < fleet.size() ? fleet.groupOf(server) : fleet.groupCount() + server - fleet.size();
            tally.addServed(fleet.groupOf(request.proxy()), by);
        }
    }
}
