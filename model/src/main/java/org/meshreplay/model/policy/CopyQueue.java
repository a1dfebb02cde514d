package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/**
 * Copies from the oldest to the newest, in a ring in which a removal leaves a hole. Unlike a linked list it shows its
 * next victims without chasing pointers, so they can be loaded ahead of use.
 */
public final class CopyQueue {
    private static final int HOLE = Copies.NONE;

    private final Copies copies;
    private int[] ring = new int[8];
    private int oldest;
    private int end;
    private int count;

    /** How many places from the oldest have had their copies preloaded. */
    private int preloaded;

    public CopyQueue(Copies copies) {
        this.copies = copies;
    }

    public int count() {
        return count;
    }

    public boolean isEmpty() {
        return count == 0;
    }

    public void add(int slot) {
        if (after(end) == oldest) {
            closeHoles();
        }
        ring[end] = slot;
        copies.setPlace(slot, end);
        end = after(end);
        count++;
    }

    public void remove(int slot) {
        ring[copies.place(slot)] = HOLE;
        count--;
    }

    public void moveToNewest(int slot) {
        remove(slot);
        add(slot);
    }

    /** The oldest copy of a queue that is not empty. */
    public int oldest() {
        while (ring[oldest] == HOLE) {
            dropOldestPlace();
        }
        return ring[oldest];
    }

    public int removeOldest() {
        int slot = oldest();
        dropOldestPlace();
        count--;
        return slot;
    }

    /** The next newer copy, or {@link Copies#NONE}. */
    public int newerThan(int slot) {
        for (int place = after(copies.place(slot)); place != end; place = after(place)) {
            if (ring[place] != HOLE) {
                return ring[place];
            }
        }
        return Copies.NONE;
    }

    /** Writes the count, and passes on the copies from the oldest. */
    public void save(LongConsumer out, IntConsumer copy) {
        out.accept(count);
        for (int place = oldest; place != end; place = after(place)) {
            if (ring[place] != HOLE) {
                copy.accept(ring[place]);
            }
        }
    }

    public void load(LongSupplier in, IntSupplier copy) {
        int saved = Persistent.readInt(in);
        ring = new int[roomFor(saved)];
        for (int i = 0; i < saved; i++) {
            add(copy.getAsInt());
        }
    }

    /** Loads the oldest copies and their index cells, as far as earlier calls have not. */
    public long preload(int victims) {
        int span = end - oldest + (end < oldest ? ring.length : 0);
        int wanted = Math.min(victims + victims / 2 + 1, span);
        long sum = 0;
        for (int ahead = preloaded; ahead < wanted; ahead++) {
            sum += copies.preloadCopy(slotOrAny(ahead));
        }
        for (int ahead = preloaded; ahead < wanted; ahead++) {
            sum += copies.preloadRemoval(slotOrAny(ahead));
        }
        preloaded = Math.max(preloaded, wanted);
        return sum;
    }

    /** Loads the place of a copy. A free slot's may be any number. */
    public long preloadPlace(int slot) {
        return ring[Math.min(ring.length - 1, copies.place(slot))];
    }

    /** The slot so many places behind the oldest, or slot 0 for a hole. */
    private int slotOrAny(int ahead) {
        return Math.max(0, ring[oldest + ahead - (oldest + ahead >= ring.length ? ring.length : 0)]);
    }

    public long heapBytes() {
        return (long) ring.length * Integer.BYTES;
    }

    private void dropOldestPlace() {
        oldest = after(oldest);
        preloaded = Math.max(0, preloaded - 1);
    }

    private int after(int place) {
        return place + 1 == ring.length ? 0 : place + 1;
    }

    private void closeHoles() {
        int[] packed = new int[roomFor(count)];
        int next = 0;
        for (int place = oldest; place != end; place = after(place)) {
            if (ring[place] != HOLE) {
                packed[next] = ring[place];
                copies.setPlace(ring[place], next++);
            }
        }
        ring = packed;
        oldest = 0;
        end = next;
        preloaded = 0;
    }

    private static int roomFor(int copies) {
        return copies + copies / 4 * 3 + 8;
    }
}
