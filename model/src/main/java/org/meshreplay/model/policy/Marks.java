package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/** A small number for each copy, such as a mark or a count of hits. */
final class Marks {
    private final Copies copies;
    private byte[] marks = {};

    Marks(Copies copies) {
        this.copies = copies;
    }

    int get(int slot) {
        return marks[slot];
    }

    void set(int slot, int mark) {
        if (slot >= marks.length) {
            marks = Arrays.copyOf(marks, copies.capacity());
        }
        marks[slot] = (byte) mark;
    }

    /** Writes each copy's mark behind it. */
    IntConsumer saving(LongConsumer out, IntConsumer copy) {
        return copy.andThen(slot -> out.accept(marks[slot]));
    }

    IntSupplier loading(LongSupplier in, IntSupplier copy) {
        return () -> {
            int slot = copy.getAsInt();
            set(slot, Persistent.readInt(in));
            return slot;
        };
    }

    long heapBytes() {
        return marks.length;
    }
}
