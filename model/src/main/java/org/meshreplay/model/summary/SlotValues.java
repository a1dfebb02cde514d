package org.meshreplay.model.summary;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;

/** A value, present or not, for each of some slots. */
final class SlotValues implements Persistent {
    private record Slot(long high, long low) {}

    private static final int BYTES_PER_SLOT = 88;

    private Map<Slot, Boolean> values = new LinkedHashMap<>();

    int count() {
        return values.size();
    }

    void put(long high, long low, boolean present) {
        values.put(new Slot(high, low), present);
    }

    void remove(long high, long low) {
        values.remove(new Slot(high, low));
    }

    /** Notes that a slot's presence has flipped. A second flip undoes the first. */
    void flip(long high, long low, boolean present) {
        values.merge(new Slot(high, low), present, (first, second) -> null);
    }

    void drainTo(SlotSink sink) {
        values.forEach((slot, present) -> sink.accept(slot.high, slot.low, present));
        values = new LinkedHashMap<>();
    }

    long heapBytes() {
        return (long) values.size() * BYTES_PER_SLOT;
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(values.size());
        values.forEach((slot, present) -> {
            out.accept(slot.high);
            out.accept(slot.low);
            out.accept(present ? 1 : 0);
        });
    }

    @Override
    public void load(LongSupplier in) {
        for (long left = in.getAsLong(); left > 0; left--) {
            put(in.getAsLong(), in.getAsLong(), in.getAsLong() != 0);
        }
    }
}
