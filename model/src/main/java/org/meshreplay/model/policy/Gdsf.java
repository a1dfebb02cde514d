package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Copies;

/**
 * Greedy-Dual-Size-Frequency: keeps small and often used copies, and ages the rest by raising the floor of all new
 * priorities to that of each victim (Cherkasova, 1998).
 */
final class Gdsf implements Policy {
    static final PolicyType TYPE = new PolicyType("gdsf", "Keeps small, often used copies, and ages them.", Gdsf::new);

    private final Copies copies;
    private final CopyHeap byPriority;
    private long[] uses = {};
    private double floor;

    Gdsf(Context cache) {
        copies = cache.copies();
        byPriority = new CopyHeap(copies);
    }

    @Override
    public void onStore(int slot) {
        setUses(slot, 1);
        byPriority.add(slot, priority(slot));
    }

    @Override
    public void onHit(int slot) {
        uses[slot]++;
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
        byPriority.save(out, copy.andThen(slot -> out.accept(uses[slot])));
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        floor = Double.longBitsToDouble(in.getAsLong());
        byPriority.load(in, () -> {
            int slot = copy.getAsInt();
            setUses(slot, in.getAsLong());
            return slot;
        });
    }

    @Override
    public long heapBytes() {
        return byPriority.heapBytes() + (long) uses.length * Long.BYTES;
    }

    private double priority(int slot) {
        return floor + (double) uses[slot] * 1e6 / (double) copies.size(slot);
    }

    private void setUses(int slot, long count) {
        if (slot >= uses.length) {
            uses = Arrays.copyOf(uses, copies.capacity());
        }
        uses[slot] = count;
    }
}
