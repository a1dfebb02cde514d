package org.meshreplay.model;

import java.util.Arrays;

/** A time for each of some small numbers, with the earliest at hand: a binary heap that knows where each number is. */
@Internal
public final class Deadlines {
    public static final long NEVER = Long.MAX_VALUE;

    private int[] ids = {};

    /** By place: the time, and then its tie-break. */
    private long[] keys = {};

    /** By id: its place plus one, or 0. */
    private int[] places = {};

    private int count;

    /** The earliest time, or {@link #NEVER}. */
    public long firstTime() {
        return count == 0 ? NEVER : keys[0];
    }

    public int first() {
        return ids[0];
    }

    /**
     * Gives an id its time, in place of any that it had; {@link #NEVER} removes it. Of equal times, the lower
     * {@code tieBreak} is first, so that the order does not depend on the heap's history. Neither is negative.
     */
    public void set(int id, long time, long tieBreak) {
        if (time == NEVER) {
            remove(id);
            return;
        }
        if (id >= places.length) {
            places = Arrays.copyOf(places, SlotIndex.grown(id));
        }
        if (places[id] == 0 && count == ids.length) {
            ids = Arrays.copyOf(ids, SlotIndex.grown(count));
            keys = Arrays.copyOf(keys, 2 * ids.length);
        }
        settle(places[id] == 0 ? count++ : places[id] - 1, id, time, tieBreak);
    }

    public void remove(int id) {
        if (id < places.length && places[id] != 0) {
            int vacant = places[id] - 1;
            places[id] = 0;
            if (vacant != --count) {
                settle(sinkToLeaf(vacant), ids[count], keys[2 * count], keys[2 * count + 1]);
            }
        }
    }

    public long heapBytes() {
        return (long) (places.length + ids.length) * Integer.BYTES + (long) keys.length * Long.BYTES;
    }

    /** Fills a vacant place from below. The last entry nearly always belongs at a leaf, so it is not compared on the way. */
    private int sinkToLeaf(int vacant) {
        int place = vacant;
        while (2 * place + 1 < count) {
            place = move(earlierChild(place), place);
        }
        return place;
    }

    private void settle(int vacant, int id, long time, long tieBreak) {
        int place = vacant;
        while (place > 0 && !isBefore((place - 1) / 2, time, tieBreak)) {
            place = move((place - 1) / 2, place);
        }
        while (2 * place + 1 < count && isBefore(earlierChild(place), time, tieBreak)) {
            place = move(earlierChild(place), place);
        }
        put(place, id, time, tieBreak);
    }

    /** Without a branch, since no processor could predict it. */
    private int earlierChild(int place) {
        int left = 2 * place + 1;
        int right = Math.min(left + 1, count - 1);
        long times = keys[2 * right] - keys[2 * left];
        long ties = keys[2 * right + 1] - keys[2 * left + 1];
        return left + (int) ((times | (ties & ~((times | -times) >> 63))) >>> 63);
    }

    private boolean isBefore(int place, long time, long tieBreak) {
        return keys[2 * place] == time ? keys[2 * place + 1] < tieBreak : keys[2 * place] < time;
    }

    private int move(int from, int to) {
        put(to, ids[from], keys[2 * from], keys[2 * from + 1]);
        return from;
    }

    private void put(int place, int id, long time, long tieBreak) {
        ids[place] = id;
        keys[2 * place] = time;
        keys[2 * place + 1] = tieBreak;
        places[id] = place + 1;
    }
}
