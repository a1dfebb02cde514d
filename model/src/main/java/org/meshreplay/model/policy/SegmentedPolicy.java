package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Copies;

/** A policy whose copies lie in {@link Segments}. */
abstract class SegmentedPolicy implements Policy {
    final Segments segments;
    final Copies copies;
    final long capacity;

    SegmentedPolicy(Context cache, int count) {
        segments = new Segments(cache, count);
        copies = cache.copies();
        capacity = cache.capacity();
    }

    @Override
    public void onRemove(int slot) {
        segments.remove(slot);
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        segments.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        segments.load(in, copy);
    }

    @Override
    public long heapBytes() {
        return segments.heapBytes();
    }
}
