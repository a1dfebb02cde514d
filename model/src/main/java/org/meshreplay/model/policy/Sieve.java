package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Copies;

/**
 * A hand sweeps from old to new and evicts the first unmarked copy. Survivors stay in place, so new copies that are
 * never used again leave quickly (Zhang et al., NSDI 2024).
 */
final class Sieve extends MarkingPolicy {
    static final PolicyType TYPE = new PolicyType("sieve", "A sweeping hand evicts the first unused copy.", Sieve::new);

    /** Where the next sweep starts; {@link Copies#NONE} stands for the oldest. */
    private int hand = Copies.NONE;

    Sieve(Context cache) {
        super(cache);
    }

    @Override
    public int evict() {
        int slot = orOldest(hand);
        while (unmark(slot)) {
            slot = orOldest(queue.newerThan(slot));
        }
        hand = slot;
        onRemove(slot);
        return slot;
    }

    @Override
    public void onRemove(int slot) {
        if (slot == hand) {
            hand = queue.newerThan(slot);
        }
        super.onRemove(slot);
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, copy.andThen(slot -> out.accept(slot == hand ? 1 : 0)));
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, () -> {
            int slot = copy.getAsInt();
            hand = in.getAsLong() == 1 ? slot : hand;
            return slot;
        });
    }

    private int orOldest(int slot) {
        return slot == Copies.NONE ? queue.oldest() : slot;
    }
}
