package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Evicts the copy with the fewest uses since it was stored, and among those the least recently used. */
final class Lfu implements Policy {
    static final PolicyType TYPE = new PolicyType("lfu", "Evicts the least frequently used copy.", Lfu::new);

    private final CopyHeap byUses;

    Lfu(Context cache) {
        byUses = new CopyHeap(cache.copies());
    }

    @Override
    public void onStore(int slot) {
        byUses.add(slot, 1);
    }

    @Override
    public void onHit(int slot) {
        byUses.update(slot, byUses.priority(slot) + 1);
    }

    @Override
    public void onRemove(int slot) {
        byUses.remove(slot);
    }

    @Override
    public int evict() {
        int victim = byUses.lowest();
        byUses.remove(victim);
        return victim;
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        byUses.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        byUses.load(in, copy);
    }

    @Override
    public long heapBytes() {
        return byUses.heapBytes();
    }
}
