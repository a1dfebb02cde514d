package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** A queue whose copies enter unmarked, and are marked by a hit. */
abstract class MarkingPolicy extends QueuePolicy {
    private final Marks marks;

    MarkingPolicy(Context cache) {
        super(cache);
        marks = new Marks(cache.copies());
    }

    /** Removes the copy's mark, and says whether it had one. */
    final boolean unmark(int slot) {
        boolean marked = marks.get(slot) != 0;
        marks.set(slot, 0);
        return marked;
    }

    @Override
    public void onStore(int slot) {
        super.onStore(slot);
        marks.set(slot, 0);
    }

    @Override
    public void onHit(int slot) {
        marks.set(slot, 1);
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, marks.saving(out, copy));
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, marks.loading(in, copy));
    }

    @Override
    public long heapBytes() {
        return super.heapBytes() + marks.heapBytes();
    }
}
