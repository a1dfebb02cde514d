package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.Copies;

/** A long for each copy, such as a count of its uses. */
final class SlotLongs {
    private final Copies copies;
    private long[] values = {};

    SlotLongs(Copies copies) {
        this.copies = copies;
    }

    long get(int slot) {
        return values[slot];
    }

    void set(int slot, long value) {
        if (slot >= values.length) {
            values = Arrays.copyOf(values, copies.capacity());
        }
        values[slot] = value;
    }

    /** Writes each copy's value behind it. */
    IntConsumer saving(LongConsumer out, IntConsumer copy) {
        return copy.andThen(slot -> out.accept(values[slot]));
    }

    IntSupplier loading(LongSupplier in, IntSupplier copy) {
        return () -> {
            int slot = copy.getAsInt();
            set(slot, in.getAsLong());
            return slot;
        };
    }

    long heapBytes() {
        return (long) values.length * Long.BYTES;
    }
}
