package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Copies;

/** Evicts the copy with the lowest priority, and ages the rest by raising the floor of all new priorities to the victim's. */
abstract class AgingPolicy implements Policy {
    private final Copies copies;
    private final CopyHeap byPriority;
    private final SlotLongs uses;
    private double floor;

    AgingPolicy(Context cache) {
        copies = cache.copies();
        byPriority = new CopyHeap(copies);
        uses = new SlotLongs(copies);
    }

    /** What a copy's priority is above the floor. */
    abstract double worth(long useCount, long size);

    @Override
    public void onStore(int slot) {
        uses.set(slot, 1);
        byPriority.add(slot, priority(slot));
    }

    @Override
    public void onHit(int slot) {
        uses.set(slot, uses.get(slot) + 1);
        byPriority.update(slot, priority(slot));
    }

    @Override
    public void onRemove(int slot) {
        byPriority.remove(slot);
    }

    @Override
    public int evict() {
        int victim = byPriority.lowest();
        floor = byPriority.priority(victim);
        byPriority.remove(victim);
        return victim;
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        out.accept(Double.doubleToLongBits(floor));
        byPriority.save(out, uses.saving(out, copy));
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        floor = Double.longBitsToDouble(in.getAsLong());
        byPriority.load(in, uses.loading(in, copy));
    }

    @Override
    public long heapBytes() {
        return byPriority.heapBytes() + uses.heapBytes();
    }

    private double priority(int slot) {
        return floor + worth(uses.get(slot), copies.size(slot));
    }
}
