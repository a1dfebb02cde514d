package org.meshreplay.model.cache;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.Request;

/**
 * How often a cache has been asked for the objects that it does not store yet. A count is like an entry of no size in the
 * LRU order: it goes when a copy that was used after it is evicted.
 */
final class UseCounts implements Persistent {
    /** Counts take no room, so a cache that stores nothing needs another bound: one for each KiB, as a zone of keys has. */
    private static final long BYTES_PER_COUNT = 1024;

    private static final long LEAST_COUNTS = 1 << 16;

    private final int minUses;
    private final ObjectNotes counts;
    private long reads;

    UseCounts(int minUses, long cacheBytes) {
        this.minUses = minUses;
        counts = new ObjectNotes(Math.max(LEAST_COUNTS, cacheBytes / BYTES_PER_COUNT));
    }

    /** The clock of a plain cache, in which many requests may have one time. */
    long nextRead() {
        return ++reads;
    }

    long lastRead() {
        return reads;
    }

    /** An object that had a copy has been used often enough. */
    void count(Request request, boolean hadCopy, long now) {
        long uses = hadCopy ? minUses : counts.count(counts.find(request.high(), request.low())) + 1;
        counts.put(request.high(), request.low(), Math.min(uses, minUses), now);
    }

    boolean areEnough(Request request) {
        return counts.count(counts.find(request.high(), request.low())) >= minUses;
    }

    void stored(Request request) {
        counts.remove(counts.find(request.high(), request.low()));
    }

    void forgetBefore(long use) {
        counts.removeOldestBelow(use);
    }

    long heapBytes() {
        return counts.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(reads);
        counts.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        reads = in.getAsLong();
        counts.load(in);
    }
}
