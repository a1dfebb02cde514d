package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/** Copies by rising priority, and among equals from the least recently used: a binary heap. */
final class CopyHeap {
    private final Copies copies;
    private int[] slots = {};
    private double[] priorities = {};
    private long[] lastUses = {};
    private int count;
    private long uses;

    CopyHeap(Copies copies) {
        this.copies = copies;
    }

    int lowest() {
        return slots[0];
    }

    double priority(int slot) {
        return priorities[copies.place(slot)];
    }

    void add(int slot, double priority) {
        settle(newPlace(), slot, priority, uses++);
    }

    /** Gives a copy that was just used its new priority. */
    void update(int slot, double priority) {
        settle(copies.place(slot), slot, priority, uses++);
    }

    void remove(int slot) {
        int last = --count;
        if (slots[last] != slot) {
            settle(copies.place(slot), slots[last], priorities[last], lastUses[last]);
        }
    }

    void save(LongConsumer out, IntConsumer copy) {
        out.accept(count);
        out.accept(uses);
        for (int place = 0; place < count; place++) {
            copy.accept(slots[place]);
            out.accept(Double.doubleToLongBits(priorities[place]));
            out.accept(lastUses[place]);
        }
    }

    void load(LongSupplier in, IntSupplier copy) {
        int saved = Persistent.readInt(in);
        uses = in.getAsLong();
        for (int i = 0; i < saved; i++) {
            int slot = copy.getAsInt();
            settle(newPlace(), slot, Double.longBitsToDouble(in.getAsLong()), in.getAsLong());
        }
    }

    long heapBytes() {
        return (long) slots.length * (Integer.BYTES + Double.BYTES + Long.BYTES);
    }

    private int newPlace() {
        if (count == slots.length) {
            slots = Arrays.copyOf(slots, copies.capacity());
            priorities = Arrays.copyOf(priorities, slots.length);
            lastUses = Arrays.copyOf(lastUses, slots.length);
        }
        return count++;
    }

    /** Puts an entry where it belongs, starting from a vacant place. */
    private void settle(int vacant, int slot, double priority, long lastUse) {
        int place = vacant;
        while (place > 0 && !isBefore((place - 1) / 2, priority, lastUse)) {
            place = move((place - 1) / 2, place);
        }
        for (int child = 2 * place + 1; child < count; child = 2 * place + 1) {
            boolean second = child + 1 < count && isBefore(child + 1, priorities[child], lastUses[child]);
            int lower = second ? child + 1 : child;
            if (!isBefore(lower, priority, lastUse)) {
                break;
            }
            place = move(lower, place);
        }
        put(place, slot, priority, lastUse);
    }

    private boolean isBefore(int place, double priority, long lastUse) {
        return priorities[place] < priority || (priorities[place] == priority && lastUses[place] < lastUse);
    }

    private int move(int from, int to) {
        put(to, slots[from], priorities[from], lastUses[from]);
        return from;
    }

    private void put(int place, int slot, double priority, long lastUse) {
        slots[place] = slot;
        priorities[place] = priority;
        lastUses[place] = lastUse;
        copies.setPlace(slot, place);
    }
}
