package org.meshreplay.model.network;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;

/**
 * Nodes that handle one thing at a time, first come first served. Everything that a request causes joins the queues at
 * the request's own time, in replay order, and the request waits for the backlog on its path.
 */
public final class Queues implements Persistent {
    private final long serviceTime;
    private final long[] busyUntil;
    private long now;

    /** How long the request has queued so far. Other queues have moved on for as long. */
    private long queued;

    public Queues(int nodes, long serviceTime) {
        this.serviceTime = serviceTime;
        busyUntil = new long[serviceTime == 0 ? 0 : nodes];
    }

    public boolean exist() {
        return serviceTime != 0;
    }

    public void begin(long time) {
        now = time;
        queued = 0;
    }

    /** Has {@code node} handle something that the request waits for, and returns the wait with the service. */
    public long waitFor(int node) {
        if (!exist()) {
            return 0;
        }
        occupy(node);
        long before = queued;
        queued = Math.max(before + serviceTime, busyUntil[node] - now);
        return queued - before;
    }

    /** Has {@code node} handle something that nobody waits for. */
    public void occupy(int node) {
        if (exist()) {
            busyUntil[node] = Math.max(busyUntil[node], now) + serviceTime;
        }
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
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.setAll(busyUntil, node -> in.getAsLong());
    }
}
