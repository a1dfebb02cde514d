package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.SlotIndex;

/** A set of slots in rising order, which changes by many at a time. */
final class SortedSlots implements Persistent {
    private long[] slots = {};
    private int count;

    int count() {
        return count;
    }

    /** It is valid up to {@link #count}, and until the next change. */
    long[] array() {
        return slots;
    }

    /** The places of rising slots that are in the set. */
    long[] ranksOf(long[] present) {
        long[] ranks = new long[present.length];
        int from = 0;
        for (int i = 0; i < present.length; i++) {
            from = placeOf(present[i], from, present.length - i);
            ranks[i] = from;
        }
        return ranks;
    }

    /** Removes the slots at rising ranks, and then adds rising slots. */
    void change(long[] removedRanks, long[] added) {
        for (int i = 0; i < removedRanks.length; i++) {
            int from = (int) removedRanks[i] + 1;
            int to = i + 1 < removedRanks.length ? (int) removedRanks[i + 1] : count;
            System.arraycopy(slots, from, slots, from - i - 1, to - from);
        }
        count -= removedRanks.length;
        long[] places = ranksOf(added);
        if (slots.length < count + added.length) {
            slots = Arrays.copyOf(slots, SlotIndex.grown(count + added.length));
        }
        int end = count;
        for (int i = added.length - 1; i >= 0; i--) {
            int place = (int) places[i];
            System.arraycopy(slots, place, slots, place + i + 1, end - place);
            slots[place + i] = added[i];
            end = place;
        }
        count += added.length;
    }

    void replace(long[] rising) {
        slots = rising;
        count = rising.length;
    }

    long heapBytes() {
        return (long) slots.length * Long.BYTES;
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(count);
        Arrays.stream(slots, 0, count).forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        long[] saved = new long[Persistent.readInt(in)];
        Arrays.setAll(saved, place -> in.getAsLong());
        replace(saved);
    }

    /** Slots are spread evenly, so the next of {@code left} is about one of as many equal steps away. */
    private int placeOf(long slot, int start, int left) {
        int from = start;
        int step = (count - start) / left + 1;
        while (from + step < count && slots[from + step] < slot) {
            from += step;
        }
        int found = Arrays.binarySearch(slots, from, Math.min(count, from + step + 1), slot);
        return found < 0 ? -found - 1 : found;
    }
}
