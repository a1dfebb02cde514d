package org.meshreplay.model;

import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** A time for each of some small numbers, with the earliest at hand: a binary heap that knows where each number is. */
@Internal
public final class Deadlines {
    public static final long NEVER = Long.MAX_VALUE;

    private final IntToLongFunction tieBreak;
    private int[] ids = {};
    private long[] times = {};

    /** By id: its place plus one, or 0. */
    private int[] places = {};

    private int count;

    /** Of equal times, the id with the lower {@code tieBreak} is first, so the order does not depend on history. */
    public Deadlines(IntToLongFunction tieBreak) {
        this.tieBreak = tieBreak;
    }

    /** The earliest time, or {@link #NEVER}. */
    public long firstTime() {
        return count == 0 ? NEVER : times[0];
    }

    public int first() {
        return ids[0];
    }

    /** Gives an id its time, in place of any that it had; {@link #NEVER} removes it. */
    public void set(int id, long time) {
        if (time == NEVER) {
            remove(id);
            return;
        }
        if (id >= places.length) {
            places = Arrays.copyOf(places, SlotIndex.grown(id));
        }
        if (places[id] == 0 && count == ids.length) {
            ids = Arrays.copyOf(ids, SlotIndex.grown(count));
            times = Arrays.copyOf(times, ids.length);
        }
        settle(places[id] == 0 ? count++ : places[id] - 1, id, time);
    }

    public void remove(int id) {
        if (id < places.length && places[id] != 0) {
            int vacant = places[id] - 1;
            places[id] = 0;
            if (vacant != --count) {
                settle(vacant, ids[count], times[count]);
            }
        }
    }

    public long heapBytes() {
        return (long) places.length * Integer.BYTES + (long) ids.length * (Integer.BYTES + Long.BYTES);
    }

    private void settle(int vacant, int id, long time) {
        int place = vacant;
        for (int parent = (place - 1) / 2; place > 0 && !isBefore(parent, id, time); parent = (place - 1) / 2) {
            put(place, ids[parent], times[parent]);
            place = parent;
        }
        for (int left = 2 * place + 1; left < count; left = 2 * place + 1) {
            int child = left + 1 < count && isBefore(left + 1, ids[left], times[left]) ? left + 1 : left;
            if (!isBefore(child, id, time)) {
                break;
            }
            put(place, ids[child], times[child]);
            place = child;
        }
        put(place, id, time);
    }

    private boolean isBefore(int place, int id, long time) {
        return times[place] == time ? tieBreak.applyAsLong(ids[place]) < tieBreak.applyAsLong(id) : times[place] < time;
    }

    private void put(int place, int id, long time) {
        ids[place] = id;
        times[place] = time;
        places[id] = place + 1;
    }
}
