package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;

/**
 * Evicts the copy whose next use at this cache is furthest away (Belady, 1966). No real cache can know that, so it is the
 * yardstick of what a better policy could still gain. It is the best possible only where all objects have one size.
 */
@Internal
public final class Belady implements Policy {
    private enum Type implements Factory {
        FACTORY;

        @Override
        public Policy create(Context cache) {
            return new Belady(cache);
        }
    }

    static final PolicyType TYPE =
            new PolicyType("belady", "Knows the future, and evicts the copy that is needed last.", Type.FACTORY);

    private final CopyHeap byNextUse;

    /** Of the request in hand. */
    private double priority;

    private Belady(Context cache) {
        byNextUse = new CopyHeap(cache.copies());
    }

    public static boolean isMadeBy(Factory factory) {
        return factory == Type.FACTORY;
    }

    /** Comes before the request's hit or store. */
    public void foresee(Request request) {
        long nextUse = request.get(Column.NEXT_USE);
        priority = nextUse == 0 ? Double.NEGATIVE_INFINITY : (double) -nextUse;
    }

    @Override
    public void onStore(int slot) {
        byNextUse.add(slot, priority);
    }

    @Override
    public void onHit(int slot) {
        byNextUse.update(slot, priority);
    }

    @Override
    public void onRemove(int slot) {
        byNextUse.remove(slot);
    }

    @Override
    public int evict() {
        int victim = byNextUse.lowest();
        byNextUse.remove(victim);
        return victim;
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        byNextUse.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        byNextUse.load(in, copy);
    }

    @Override
    public long heapBytes() {
        return byNextUse.heapBytes();
    }
}
