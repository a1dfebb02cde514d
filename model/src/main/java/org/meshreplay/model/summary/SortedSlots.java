package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.SlotIndex;

/** A set of slots in rising order, which changes by many at a time. */
final class SortedSlots implements Persistent {
    /** One line of the processor's cache. Reading the lines in turn lets it load them ahead. */
    private static final int STRIDE = 8;

    private static final int LONGEST_WALK = 1024;

    private long[] slots = {};
    private int count;

    int count() {
        return count;
    }

    /** It is valid up to {@link #count}, and until the next change. */
    long[] array() {
        return slots;
    }

    /** The slots at these ranks. */
    long[] at(long[] ranks) {
        long[] found = new long[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            found[i] = slots[(int) ranks[i]];
        }
        return found;
    }

    /** Removes the slots at rising ranks, and adds rising slots. */
    void change(long[] removedRanks, long[] added) {
        long[] places = new long[added.length];
        int from = 0;
        for (int i = 0; i < added.length; i++) {
            from = placeOf(added[i], from, added.length - i);
            places[i] = from;
        }
        change(removedRanks, added, places);
    }

    /** The same, given each added slot's {@link #placeOf place} in the set as it is. */
    void change(long[] removedRanks, long[] added, long[] places) {
        for (int i = 0; i < removedRanks.length; i++) {
            int from = (int) removedRanks[i] + 1;
            int to = i + 1 < removedRanks.length ? (int) removedRanks[i + 1] : count;
            System.arraycopy(slots, from, slots, from - i - 1, to - from);
        }
        count -= removedRanks.length;
        if (slots.length < count + added.length) {
            slots = Arrays.copyOf(slots, SlotIndex.grown(count + added.length));
        }
        int end = count;
        int removedBefore = removedRanks.length;
        for (int i = added.length - 1; i >= 0; i--) {
            while (removedBefore > 0 && removedRanks[removedBefore - 1] >= places[i]) {
                removedBefore--;
            }
            int place = (int) places[i] - removedBefore;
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

    /**
     * How many slots are below this one, which are at least {@code start}. Slots are spread evenly, so the next of {@code left} is about one of as
     * many equal steps away. A near one is walked to.
     */
    int placeOf(long slot, int start, int left) {
        if (count - start > (long) left * LONGEST_WALK) {
            int found = Arrays.binarySearch(slots, start, count, slot);
            return found < 0 ? -found - 1 : found;
        }
        int from = start;
        while (from + STRIDE <= count && slots[from + STRIDE - 1] < slot) {
            from += STRIDE;
        }
        int place = from;
        for (int at = from; at < Math.min(count, from + STRIDE); at++) {
            place += (int) ((slots[at] - slot) >>> 63);
        }
        return place;
    }
}
