package org.meshreplay.model.network;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;

/**
 * Nodes and links that handle one thing at a time, first come first served. Everything that a request causes joins the
 * queues at the request's own time, in replay order, and the request waits for the backlog on its path.
 */
public final class Queues implements Persistent {
    /** Stands for the origin at one end of a link. */
    @Internal
    public static final int ORIGIN = -1;

    private final long serviceTime;
    private final long[] busyUntil;
    private final Bandwidths capacity;
    private final boolean limited;
    private final IntUnaryOperator groupOf;

    /** By the groups at its two ends. */
    private final Long2LongOpenHashMap linkBusyUntil = new Long2LongOpenHashMap();

    private long now;

    /** How long the request has queued so far. Other queues have moved on for as long. */
    private long queued;

    /** Queues at the nodes alone. */
    public Queues(int nodes, long serviceTime) {
        this(nodes, serviceTime, Bandwidths.UNLIMITED, node -> 0);
    }

    @Internal
    public Queues(Network network, Distances distances) {
        this(distances.nodeCount(), network.serviceTime(), network.capacity(), distances::groupOf);
    }

    private Queues(int nodes, long serviceTime, Bandwidths capacity, IntUnaryOperator groupOf) {
        this.serviceTime = serviceTime;
        this.capacity = capacity;
        this.groupOf = groupOf;
        limited = !capacity.equals(Bandwidths.UNLIMITED);
        busyUntil = new long[serviceTime == 0 ? 0 : nodes];
    }

    public boolean exist() {
        return serviceTime != 0 || limited;
    }

    public void begin(long time) {
        now = time;
        queued = 0;
    }

    /** Has {@code node} handle something that the request waits for, and returns the wait with the service. */
    public long waitFor(int node) {
        if (serviceTime == 0) {
            return 0;
        }
        occupy(node);
        return waitUntil(busyUntil[node], serviceTime);
    }

    /** Has {@code node} handle something that nobody waits for. */
    public void occupy(int node) {
        if (serviceTime != 0) {
            busyUntil[node] = Math.max(busyUntil[node], now) + serviceTime;
        }
    }

    /** Sends bytes that the request waits for, and returns the wait with their time on the link. */
    @Internal
    public long waitForLink(int from, int to, long bytes) {
        long busy = occupyLink(from, to, bytes);
        return busy == 0 ? 0 : waitUntil(linkBusyUntil.get(link(from, to)), busy);
    }

    /** Sends bytes that nobody waits for, and returns their time on the link. */
    @Internal
    public long occupyLink(int from, int to, long bytes) {
        long rate = limited ? rate(from, to) : 0;
        if (rate == 0) {
            return 0;
        }
        long busy = Bandwidths.busyMicros(bytes, rate);
        linkBusyUntil.put(link(from, to), Math.max(linkBusyUntil.get(link(from, to)), now) + busy);
        return busy;
    }

    public long queued() {
        return queued;
    }

    /** Goes back to a fork in the request's path, or on along one of its branches. */
    public void resume(long queuedBefore) {
        queued = queuedBefore;
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(busyUntil).forEach(out);
        if (limited) {
            out.accept(linkBusyUntil.size());
            linkBusyUntil.long2LongEntrySet().fastForEach(link -> {
                out.accept(link.getLongKey());
                out.accept(link.getLongValue());
            });
        }
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.setAll(busyUntil, node -> in.getAsLong());
        for (long left = limited ? in.getAsLong() : 0; left > 0; left--) {
            linkBusyUntil.put(in.getAsLong(), in.getAsLong());
        }
    }

    private long waitUntil(long done, long service) {
        long before = queued;
        queued = Math.max(before + service, done - now);
        return queued - before;
    }

    private long rate(int from, int to) {
        if (from == ORIGIN) {
            return capacity.origin();
        }
        return groupOf.applyAsInt(from) == groupOf.applyAsInt(to) ? capacity.near() : capacity.far();
    }

    private long link(int from, int to) {
        return (long) (from == ORIGIN ? ORIGIN : groupOf.applyAsInt(from)) << Integer.SIZE | groupOf.applyAsInt(to);
    }
}
