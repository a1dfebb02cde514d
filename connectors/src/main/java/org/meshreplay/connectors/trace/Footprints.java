package org.meshreplay.connectors.trace;

import org.meshreplay.model.InputException;
import org.meshreplay.model.Mix;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.store.MemoryBudget;

/** Adds up the largest size seen of each distinct cacheable object: in all, or for each proxy. */
public final class Footprints {
    private final Keying keying;
    private final Copies largest = new Copies();
    private final long[] bytes;
    private final long mostHeapBytes;
    private final ObjectSizes sizes = new ObjectSizes();

    /** With one proxy, it measures the footprint of the whole trace. */
    public Footprints(Keying keying, int proxies) {
        this(keying, proxies, MemoryBudget.limitForOne());
    }

    Footprints(Keying keying, int proxies, long mostHeapBytes) {
        this.mostHeapBytes = mostHeapBytes;
        this.keying = keying;
        bytes = new long[proxies];
    }

    public synchronized long of(int proxy) {
        return bytes[proxy];
    }

    synchronized ObjectSizes sizes() {
        return sizes;
    }

    /** Takes requests whose proxies are in {@code proxyColumn}. */
    public synchronized void add(Requests requests, int proxyColumn) {
        Requests keyed = keying.apply(requests);
        Request request = new Request().on(keyed);
        for (int row = 0; row < requests.count(); row++) {
            if (row % Cache.MOST_PRELOADED == 0 && bytes.length == 1 && largest.count() > 0) {
                Preloads.keep(largest.preloadSearches(
                        keyed.writable(Column.HIGH), row, Math.min(requests.count(), row + Cache.MOST_PRELOADED)));
            }
            if (request.at(row).isCacheable()) {
                add(bytes.length == 1 ? 0 : (int) requests.get(proxyColumn, row), request);
            }
        }
        if (largest.heapBytes() > mostHeapBytes) {
            throw new InputException(
                    "cache.size",
                    "the trace has too many objects to measure its footprint in this heap",
                    "Give sizes in bytes instead of percent. " + MemoryBudget.REMEDIES);
        }
    }

    private void add(int proxy, Request request) {
        long high = request.high() ^ Mix.mix(proxy);
        int slot = largest.find(high, request.low());
        long known = slot == Copies.NONE ? 0 : largest.size(slot);
        if (request.length() > known) {
            if (slot != Copies.NONE) {
                largest.remove(slot);
                sizes.add(known, -1);
            }
            if (largest.count() == largest.capacity() && largest.heapBytes() < mostHeapBytes / 2) {
                largest.growTowards(Double.POSITIVE_INFINITY, high);
            }
            largest.add(high, request.low(), request.length());
            sizes.add(request.length(), 1);
            bytes[proxy] += request.length() - known;
        }
    }
}
