package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/**
 * Copies from the oldest to the newest, in a ring in which a removal leaves a hole. Unlike a linked list it shows its
 * next victims without chasing pointers, so they can be loaded ahead of use. A bitmap says which places are taken, so
 * a removal writes only to that, which is small enough to stay close to the core.
 */
public final class CopyQueue {
    private final Copies copies;
    private int[] ring = new int[Long.SIZE];
    private long[] taken = new long[1];

    /** No copy is older than this place, which may be a hole. */
    private int start;

    private int end;
    private int count;

    // The words of the bitmap whose copies have been preloaded.
    private int firstPreloaded;
    private int preloaded;

    public CopyQueue(Copies copies) {
        this.copies = copies;
        copies.preloadVictimsWith(this::preload);
    }

    public int count() {
        return count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public void add(int slot) {
        if (after(end) == start) {
            closeHoles();
        }
        append(slot);
    }

    public void remove(int slot) {
        vacate(copies.place(slot));
    }

    public void moveToNewest(int slot) {
        remove(slot);
        add(slot);
    }

    /** The oldest copy of a queue that is not empty. */
    public int oldest() {
        start = takenFrom(taken, start);
        return ring[start];
    }

    public int removeOldest() {
        int slot = oldest();
        vacate(start);
        return slot;
    }

    /** The next newer copy, or {@link Copies#NONE}. */
    public int newerThan(int slot) {
        int next = ring[takenFrom(taken, after(copies.place(slot)))];
        return next == oldest() ? Copies.NONE : next;
    }

    /** Writes the count, and passes on the copies from the oldest. */
    public void save(LongConsumer out, IntConsumer copy) {
        out.accept(count);
        forEach(ring, taken, start, count, copy);
    }

    public void load(LongSupplier in, IntSupplier copy) {
        int saved = Persistent.readInt(in);
        startOver(saved);
        for (int i = 0; i < saved; i++) {
            append(copy.getAsInt());
        }
    }

    /** Loads the oldest copies and their index entries, as far as earlier calls have not. */
    public long preload(int victims) {
        int first = start / Long.SIZE;
        int done = Math.max(0, preloaded - Math.floorMod(first - firstPreloaded, taken.length));
        int wanted = Math.min(taken.length, (victims + victims / 2) / Long.SIZE + 1);
        long sum = 0;
        for (int ahead = done; ahead < wanted; ahead++) {
            int word = (first + ahead) % taken.length;
            for (long bits = taken[word]; bits != 0; bits &= bits - 1) {
                sum += copies.preloadCopy(ring[placeOf(word, bits)]);
            }
        }
        for (int ahead = done; ahead < wanted; ahead++) {
            int word = (first + ahead) % taken.length;
            for (long bits = taken[word]; bits != 0; bits &= bits - 1) {
                sum += copies.preloadRemoval(ring[placeOf(word, bits)]);
            }
        }
        firstPreloaded = first;
        preloaded = Math.max(done, wanted);
        return sum;
    }

    public long heapBytes() {
        return (long) ring.length * Integer.BYTES + (long) taken.length * Long.BYTES;
    }

    private void append(int slot) {
        ring[end] = slot;
        taken[end >>> 6] |= 1L << end;
        copies.setPlace(slot, end);
        end = after(end);
        count++;
    }

    private void vacate(int place) {
        taken[place >>> 6] &= ~(1L << place);
        count--;
    }

    private int after(int place) {
        return place + 1 == ring.length ? 0 : place + 1;
    }

    private void closeHoles() {
        int[] oldRing = ring;
        long[] oldTaken = taken;
        int oldStart = start;
        int held = count;
        startOver(held);
        forEach(oldRing, oldTaken, oldStart, held, this::append);
    }

    private void startOver(int room) {
        taken = new long[(room + room / 4 * 3 + 8) / Long.SIZE + 1];
        ring = new int[taken.length * Long.SIZE];
        start = 0;
        end = 0;
        count = 0;
        preloaded = 0;
    }

    private static void forEach(int[] ring, long[] taken, int start, int count, IntConsumer copy) {
        int place = start;
        for (int left = count; left > 0; left--) {
            place = takenFrom(taken, place == ring.length ? 0 : place);
            copy.accept(ring[place++]);
        }
    }

    /** The first place from this one on, round the ring, that is taken. There must be one. */
    private static int takenFrom(long[] taken, int place) {
        int word = place >>> 6;
        long bits = taken[word] & (-1L << place);
        while (bits == 0) {
            word = word + 1 == taken.length ? 0 : word + 1;
            bits = taken[word];
        }
        return placeOf(word, bits);
    }

    private static int placeOf(int word, long bits) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
    }
}
