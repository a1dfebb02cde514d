package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A policy that keeps its copies in one queue and, unless it says otherwise, evicts the oldest. */
public abstract class QueuePolicy implements Policy {
    protected final CopyQueue queue;

    protected QueuePolicy(Context cache) {
        queue = new CopyQueue(cache.copies());
    }

    @Override
    public void onStore(int slot) {
        queue.add(slot);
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
        queue.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        queue.load(in, copy);
    }

    @Override
    public long heapBytes() {
        return queue.heapBytes();
    }
}
