package org.meshreplay.model.summary;

import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.SlotIndex;

/**
 * A set of slots in rising order, which changes by many at a time. Each change rewrites all of it, so a slot takes only an
 * int, and a second one only in a set that needs it.
 */
final class SortedSlots implements Persistent {
    /** One line of the processor's cache. Reading the lines in turn lets it load them ahead. */
    private static final int STRIDE = 16;

    private static final int LONGEST_WALK = 2048;

    private int[] lowHalves = {};
    private int @Nullable [] highHalves;
    private int count;

    int count() {
        return count;
    }

    long get(int rank) {
        return Integer.toUnsignedLong(lowHalves[rank])
                | (highHalves == null ? 0 : (long) highHalves[rank] << Integer.SIZE);
    }

    long[] toArray() {
        long[] all = new long[count];
        for (int rank = 0; rank < all.length; rank++) {
            all[rank] = get(rank);
        }
        return all;
    }

    /** The slots at these ranks. */
    long[] at(long[] ranks) {
        long[] found = new long[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            found[i] = get((int) ranks[i]);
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
            move(from, to, -i - 1);
        }
        count -= removedRanks.length;
        makeRoomFor(added);
        int end = count;
        int removedBefore = removedRanks.length;
        for (int i = added.length - 1; i >= 0; i--) {
            while (removedBefore > 0 && removedRanks[removedBefore - 1] >= places[i]) {
                removedBefore--;
            }
            int place = (int) places[i] - removedBefore;
            move(place, end, i + 1);
            lowHalves[place + i] = (int) added[i];
            if (highHalves != null) {
                highHalves[place + i] = (int) (added[i] >>> Integer.SIZE);
            }
            end = place;
        }
        count += added.length;
    }

    void replace(long[] rising) {
        count = 0;
        change(new long[0], rising, new long[rising.length]);
    }

    long heapBytes() {
        return (long) lowHalves.length * (highHalves == null ? Integer.BYTES : Long.BYTES);
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(count);
        IntStream.range(0, count).mapToLong(this::get).forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        long[] saved = new long[Persistent.readInt(in)];
        Arrays.setAll(saved, place -> in.getAsLong());
        replace(saved);
    }

    /**
     * How many slots are below this one, which are at least {@code start}. Slots are spread evenly, so the next of {@code left}
     * is about one of as many equal steps away. A near one is walked to.
     */
    int placeOf(long slot, int start, int left) {
        int from = start;
        int to = count;
        if (count - start <= (long) left * LONGEST_WALK) {
            while (from + STRIDE <= count && get(from + STRIDE - 1) < slot) {
                from += STRIDE;
            }
            to = Math.min(count, from + STRIDE);
        }
        // A binary search without a branch on the slots, which no processor could predict.
        for (int length = to - from; length > 0; length /= 2) {
            from += (length - length / 2) & (int) ((get(from + length / 2) - slot) >> 63);
        }
        return from;
    }

    private void move(int from, int to, int by) {
        System.arraycopy(lowHalves, from, lowHalves, from + by, to - from);
        if (highHalves != null) {
            System.arraycopy(highHalves, from, highHalves, from + by, to - from);
        }
    }

    private void makeRoomFor(long[] rising) {
        if (lowHalves.length < count + rising.length) {
            lowHalves = Arrays.copyOf(lowHalves, SlotIndex.grown(count + rising.length));
            highHalves = highHalves == null ? null : Arrays.copyOf(highHalves, lowHalves.length);
        }
        if (highHalves == null && rising.length > 0 && rising[rising.length - 1] >>> Integer.SIZE != 0) {
            highHalves = new int[lowHalves.length];
        }
    }
}
