package org.example;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.policy.CopyQueue;
import org.meshreplay.model.policy.Policy;
import org.meshreplay.model.policy.PolicyProvider;
import org.meshreplay.model.policy.PolicyType;

/** LRU in which only every second hit of the cache moves its copy, which halves the work of keeping the order. */
public final class SecondHit implements Policy {
    /** Named in {@code META-INF/services}, which makes {@code policy: second-hit} known. */
    public static final class Provider implements PolicyProvider {
        @Override
        public PolicyType type() {
            return new PolicyType("second-hit", "LRU that ignores every other hit.", SecondHit::new);
        }
    }

    private final CopyQueue queue;
    private long hits;

    private SecondHit(Context cache) {
        queue = new CopyQueue(cache.copies());
    }

    @Override
    public void onStore(int slot) {
        queue.add(slot);
    }

    @Override
    public void onHit(int slot) {
        if (++hits % 2 == 0) {
            queue.moveToNewest(slot);
        }
    }

    @Override
    public void onRemove(int slot) {
        queue.remove(slot);
    }

    @Override
    public int evict() {
        return queue.removeOldest();
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        out.accept(hits);
        queue.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        hits = in.getAsLong();
        queue.load(in, copy);
    }

    @Override
    public long heapBytes() {
        return queue.heapBytes();
    }
}
