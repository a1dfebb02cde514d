package org.meshreplay.model.count;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.request.Traits;

/** Takes one scenario's counts as they happen, in flat arrays, and hands them over as {@link Counts}. */
public final class Tally {
    private final int proxies;
    private final long windowMicros;

    /** The open window's counters for each proxy, and one more row that takes what is not counted. */
    private final long[] open;

    private final boolean[] touched;
    private final IntArrayList touchedProxies = new IntArrayList();
    private final long[] byProxy;
    private final long[] byClass = new long[RequestClass.values().length * Counts.BY_CLASS_WIDTH];
    private final long[] byNode;
    private final SetCounter messages;
    private final PairCounter served;
    private final TrafficCounter traffic;
    private Counts counts = new Counts();
    private long windowStart;
    private int row;
    private boolean counting;
    private boolean muted;

    /** A tally that does not count who sent what to whom. */
    public Tally(int proxies, int nodes, long windowMicros) {
        this(proxies, nodes, TrafficCounter.MUTED, windowMicros);
    }

    @Internal
    public Tally(Parties parties, long windowMicros) {
        this(parties.fleet().size(), parties.nodeCount(), new TrafficCounter(parties), windowMicros);
    }

    private Tally(int proxies, int nodes, TrafficCounter traffic, long windowMicros) {
        this.proxies = proxies;
        this.traffic = traffic;
        this.windowMicros = windowMicros;
        open = new long[(proxies + 1) * Counter.COUNT];
        touched = new boolean[proxies];
        byProxy = new long[proxies * Counter.COUNT];
        byNode = new long[nodes * Load.COUNT];
        messages = new SetCounter(proxies);
        served = new PairCounter(nodes);
    }

    /** Runs {@code replay} without counting it, since it was counted before. */
    public void whileMuted(Runnable replay) {
        muted = true;
        replay.run();
        muted = false;
    }

    /** What follows happens at {@code time} on behalf of {@code proxy}. */
    public void begin(long time, int proxy, boolean warmUp) {
        counting = !(warmUp || muted);
        if (!counting) {
            row = proxies * Counter.COUNT;
            return;
        }
        if (Long.compareUnsigned(time - windowStart, windowMicros) >= 0) {
            closeWindow();
            windowStart = time - time % windowMicros;
        }
        if (!touched[proxy]) {
            touched[proxy] = true;
            touchedProxies.add(proxy);
        }
        row = proxy * Counter.COUNT;
    }

    public boolean isCounting() {
        return counting;
    }

    public void add(Counter counter, long amount) {
        open[row + counter.ordinal()] += amount;
    }

    public void add(Load load, int node, int amount) {
        byNode[node * Load.COUNT + load.ordinal()] += counting ? amount : 0;
    }

    /** One message has reached each of {@code receivers}. */
    public void addMessages(ProxySet receivers) {
        if (counting) {
            messages.add(receivers);
        }
    }

    /** Where the messages in hand are counted by their two ends. */
    @Internal
    public TrafficCounter traffic() {
        return counting ? traffic : TrafficCounter.MUTED;
    }

    public void addServed(int asker, int server) {
        if (counting) {
            served.add(asker, server, 1);
        }
    }

    public void setSummaryMemory(int proxy, long bytes) {
        counts.summaryMemory().row(proxy)[0] = bytes;
    }

    @Internal
    public void setCopies(int proxy, long copies) {
        counts.summarisedCopies().row(proxy)[0] = copies;
    }

    /** Counts the request itself. */
    public void finish(Request request, Outcome outcome, long responseMicros) {
        if (!counting) {
            return;
        }
        long size = request.size();
        add(Counter.REQUESTS, 1);
        add(Counter.BYTES, size);
        add(Counter.RESPONSE_MICROS, responseMicros);
        if (outcome == Outcome.ORIGIN_FETCH) {
            add(Counter.ORIGIN_FETCHES, 1);
            add(Counter.UNCACHEABLE, request.isCacheable() ? 0 : 1);
        } else {
            add(outcome == Outcome.LOCAL_HIT ? Counter.LOCAL_HITS : Counter.REMOTE_HITS, 1);
            add(outcome == Outcome.LOCAL_HIT ? Counter.LOCAL_HIT_BYTES : Counter.REMOTE_HIT_BYTES, size);
            if (request.elapsedMicros() != Request.ABSENT) {
                add(Counter.TIMED_HITS, 1);
                add(Counter.FASTER_HITS, responseMicros < request.elapsedMicros() ? 1 : 0);
            }
        }
        if (request.has(Traits.LOGGED_HIT | Traits.LOGGED_MISS | Traits.BAD_RANGE)) {
            compareWithLog(request, outcome);
        }
        int ofClass = request.classNumber() * Counts.BY_CLASS_WIDTH;
        byClass[ofClass + outcome.ordinal()]++;
        byClass[ofClass + Outcome.COUNT + outcome.ordinal()] += size;
        byClass[ofClass + 2 * Outcome.COUNT] += responseMicros;
        counts.responseTimes().add(responseMicros, 1);
    }

    private void compareWithLog(Request request, Outcome outcome) {
        boolean loggedHit = request.has(Traits.LOGGED_HIT) && !request.has(Traits.LOGGED_MISS);
        if (loggedHit || request.has(Traits.LOGGED_MISS)) {
            add(Counter.LOGGED, 1);
            add(Counter.LOGGED_HITS, loggedHit ? 1 : 0);
            boolean local = loggedHit && !request.has(Traits.HIT_WAS_FETCHED);
            add(Counter.AGREED, local == (outcome == Outcome.LOCAL_HIT) ? 1 : 0);
        }
        add(Counter.BAD_RANGES, request.has(Traits.BAD_RANGE) ? 1 : 0);
    }

    /** Hands over everything since the last call. */
    public Counts drain() {
        closeWindow();
        for (int proxy = 0; proxy < proxies; proxy++) {
            byNode[proxy * Load.COUNT + Load.MESSAGES.ordinal()] += messages.take(proxy);
        }
        Counts drained = counts;
        drained.byProxy().drain(byProxy);
        drained.byClass().drain(byClass);
        drained.byNode().drain(byNode);
        served.drain((asker, server, hits) -> drained.served().row(Counts.pair(asker, server))[0] = hits);
        traffic.drainTo(drained.traffic());
        counts = new Counts();
        return drained;
    }

    /** Hands over the traffic since the last call, if there was any, and leaves it out of {@link #drain}. */
    @Internal
    public void drainTraffic(Consumer<Counts> sink) {
        if (!traffic.isEmpty()) {
            Counts sums = new Counts();
            traffic.drainTo(sums.traffic());
            sink.accept(sums);
        }
    }

    private void closeWindow() {
        if (touchedProxies.isEmpty()) {
            return;
        }
        long[] window = counts.byWindow().row(windowStart);
        while (!touchedProxies.isEmpty()) {
            int proxy = touchedProxies.popInt();
            touched[proxy] = false;
            for (int counter = 0; counter < Counter.COUNT; counter++) {
                int at = proxy * Counter.COUNT + counter;
                window[counter] += open[at];
                byProxy[at] += open[at];
                open[at] = 0;
            }
        }
    }
}
