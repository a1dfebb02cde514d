package org.meshreplay.model.lookup;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Load;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.Queues;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.PublishedSummaries;

/** One request on its way after a miss. A lookup acts through it, and it counts the messages, errors and time. */
public final class Search {
    private static final int NONE = ProxySet.NONE;

    private final Fleet fleet;
    private final Network network;
    private final Distances distances;
    private final Queues queues;
    private final Post post;
    private final Tally tally;
    private @Nullable Surroundings surroundings;
    private ProxySet[] sets = {};
    private int setsInUse;
    private Request request = new Request();
    private int proxy;
    private int server;
    private long micros;

    Search(Fleet fleet, Network network, Distances distances, Queues queues, Post post, Tally tally) {
        this.fleet = fleet;
        this.network = network;
        this.distances = distances;
        this.queues = queues;
        this.post = post;
        this.tally = tally;
    }

    void lookAt(Surroundings fleetNow) {
        surroundings = fleetNow;
    }

    void begin(Request next) {
        if (request != next) {
            request = next;
        }
        proxy = next.proxy();
        server = NONE;
        micros = 0;
        setsInUse = 0;
    }

    /** The time so far, without the client's own round trip. */
    long micros() {
        return micros;
    }

    public Request request() {
        return request;
    }

    /** The proxy that the client asked. */
    public int proxy() {
        return proxy;
    }

    /** The node that serves the request, or {@link ProxySet#NONE} so far. */
    public int server() {
        return server;
    }

    public Distances distances() {
        return distances;
    }

    /** For messages that delay nobody. */
    public Post post() {
        return post;
    }

    public long originRoundTrip() {
        return network.origin().roundTrip();
    }

    /** A set of any content, which is the caller's until the request ends. */
    public ProxySet scratch() {
        if (setsInUse == sets.length) {
            sets = Arrays.copyOf(sets, setsInUse + 1);
            sets[setsInUse] = fleet.newSet();
        }
        return sets[setsInUse++];
    }

    /** This proxy's peers, as a set that the caller may change. */
    public ProxySet peers(Peers peers) {
        return peers.of(proxy, scratch());
    }

    /** The proxies with a fresh copy. The caller must not change the set. */
    public ProxySet fresh() {
        return requireNonNull(surroundings).holders().fresh();
    }

    public PublishedSummaries summaries() {
        return requireNonNull(surroundings).summaries();
    }

    /** The others {@code among} some proxies whose published summary has the object, as a set that the caller may change. */
    public ProxySet candidates(ProxySet among) {
        ProxySet candidates = scratch();
        summaries().candidates(request, among, candidates);
        return candidates.retain(among).remove(proxy);
    }

    public int nearest(ProxySet proxies) {
        return distances.nearest(proxy, proxies);
    }

    /** Asks proxies that nothing predicted, all at once, and says whether one serves. */
    public boolean askBlindly(ProxySet asked) {
        tally.add(Counter.STALE_HITS, asked.countIn(stale()));
        int nearest = nearest(scratch().copy(asked).retain(fresh()));
        micros += post.round(proxy, asked, nearest);
        return fetchFrom(nearest);
    }

    /** Asks candidates, and says whether one serves. It may change the set. */
    public boolean ask(Ask how, ProxySet candidates) {
        if (candidates.isEmpty()) {
            return false;
        }
        if (how == Ask.ALL) {
            tally.add(
                    Counter.FALSE_HITS, candidates.size() - candidates.countIn(fresh()) - candidates.countIn(stale()));
            return askBlindly(candidates);
        }
        do {
            int nearest = nearest(candidates);
            if (ask(nearest)) {
                return true;
            }
            candidates.remove(nearest);
        } while (how == Ask.IN_TURN && !candidates.isEmpty());
        return false;
    }

    /** Asks one candidate. A successful ask is the fetch. */
    public boolean ask(int candidate) {
        if (!confirm(proxy, candidate)) {
            return false;
        }
        micros += transfer(proxy, candidate);
        servedBy(candidate);
        return true;
    }

    /** Has {@code node} ask a candidate, and says whether that has a fresh copy. */
    public boolean confirm(int node, int candidate) {
        if (post.isDead(candidate)) {
            return false;
        }
        exchange(node, candidate);
        if (fresh().contains(candidate)) {
            return true;
        }
        tally.add(stale().contains(candidate) ? Counter.STALE_HITS : Counter.FALSE_HITS, 1);
        return false;
    }

    /** One query and reply that the request waits for. Says whether the reply came. */
    public boolean exchange(int from, int to) {
        micros += post.exchange(from, to);
        return post.isUp(to);
    }

    /** Exchanges with several nodes at once. The request waits for {@code chosen}, or for all if it is none. */
    public void round(int from, int[] asked, int chosen) {
        micros += post.round(from, asked, chosen);
    }

    /** Sends one query to a group, whose fresh holders reply, and says whether one serves. */
    public boolean multicast(ProxySet group) {
        ProxySet repliers = scratch().copy(group).retain(fresh());
        int nearest = nearest(repliers);
        micros += post.multicast(proxy, group, repliers, nearest);
        return fetchFrom(nearest);
    }

    /** Fetches from a proxy that is known to have a fresh copy; with {@link ProxySet#NONE}, says false. */
    public boolean fetchFrom(int holder) {
        if (holder == NONE) {
            return false;
        }
        micros += distances.roundTrip(proxy, holder) + queues.waitFor(holder) + transfer(proxy, holder);
        servedBy(holder);
        return true;
    }

    /** Passes the request on whole, and says whether it arrived. The object comes back the same way. */
    public boolean forward(int from, int to) {
        if (!handOver(from, to)) {
            return false;
        }
        micros += distances.roundTrip(from, to) + transfer(from, to);
        return true;
    }

    /** Passes the request from this proxy along {@code hops}, the last of which answers directly. */
    public boolean forward(int[] hops) {
        return forward(hops, false);
    }

    /** With {@code roundTrips}, each hop takes a whole round trip, and the answer adds only its transfer. */
    @Internal
    public boolean forward(int[] hops, boolean roundTrips) {
        int last = proxy;
        for (int hop : hops) {
            if (!handOver(last, hop)) {
                return false;
            }
            micros += distances.roundTrip(last, hop) / (roundTrips ? 1 : 2);
            last = hop;
        }
        micros += (roundTrips ? 0 : distances.roundTrip(proxy, last) / 2) + transfer(proxy, last);
        return true;
    }

    /** Reads another proxy's cache, and stores there on a miss. */
    public boolean readThrough(int other) {
        return requireNonNull(surroundings).readThrough(other, request);
    }

    /** Makes the request a remote hit. */
    public void servedBy(int node) {
        server = node;
    }

    public void countSecondTierHit() {
        tally.add(Counter.SECOND_TIER_HITS, 1);
    }

    /** The lookup has found nothing, which is a false miss if one of {@code peers} has a fresh copy. */
    public void giveUp(ProxySet peers) {
        tally.add(Counter.FALSE_MISSES, peers.intersects(fresh()) ? 1 : 0);
    }

    /** What the object's way from {@code server} takes beyond the round trip. */
    private long transfer(int fetcher, int server) {
        return distances.transfer(fetcher, server, request.size())
                + queues.waitForLink(server, fetcher, request.size());
    }

    private boolean handOver(int from, int to) {
        if (post.isDead(to)) {
            return false;
        }
        tally.add(Counter.FORWARDS, 1);
        tally.traffic().addForward(from, to);
        if (!post.isUp(to)) {
            micros += network.timeout();
            return false;
        }
        tally.add(Load.FORWARDS, to, 1);
        micros += queues.waitFor(to);
        return true;
    }

    private ProxySet stale() {
        return requireNonNull(surroundings).holders().stale();
    }
}
