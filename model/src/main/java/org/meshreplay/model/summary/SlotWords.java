package org.meshreplay.model.summary;

/**
 * A long other than 0 for each of some slots of a Golomb summary, or several under different numbers. Key and value lie side
 * by side and a slot's entries follow each other, so that one cache miss finds all of them.
 */
final class SlotWords {
    /** With a slot of up to 55 bits, a key fills a long. */
    private static final int NUMBER_BITS = 9;

    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    /** Pairs of key and value. A free entry's value is 0. */
    private long[] entries = new long[2 * 8];

    private int count;

    int count() {
        return count;
    }

    /** The place of an entry, or of the free one where it would go. It holds until the next {@link #set}. */
    int find(long slot, int number) {
        long key = slot << NUMBER_BITS | number;
        int place = home(slot);
        while (entries[place + 1] != 0 && entries[place] != key) {
            place = after(place);
        }
        return place;
    }

    long valueAt(int place) {
        return entries[place + 1];
    }

    /** Changes, adds or, with the value 0, removes the entry that {@link #find} has just placed. */
    void set(int place, long slot, int number, long value) {
        boolean held = entries[place + 1] != 0;
        if (value != 0) {
            entries[place] = slot << NUMBER_BITS | number;
            entries[place + 1] = value;
            if (!held && ++count > entries.length / 4) {
                grow();
            }
        } else if (held) {
            count--;
            closeGap(place);
        }
    }

    /** ORs each of a slot's values into the word that has its number. */
    void addAllTo(long slot, long[] words) {
        for (int place = home(slot); entries[place + 1] != 0; place = after(place)) {
            if (entries[place] >>> NUMBER_BITS == slot) {
                words[(int) entries[place] & ((1 << NUMBER_BITS) - 1)] |= entries[place + 1];
            }
        }
    }

    /** Loads where a search starts. */
    long preload(long slot) {
        return entries[home(slot) + 1];
    }

    long heapBytes() {
        return (long) entries.length * Long.BYTES;
    }

    /** Moves later entries of the run back, as far as their homes allow. */
    private void closeGap(int freed) {
        int gap = freed;
        for (int place = after(gap); entries[place + 1] != 0; place = after(place)) {
            if (distance(home(entries[place] >>> NUMBER_BITS), place) >= distance(gap, place)) {
                entries[gap] = entries[place];
                entries[gap + 1] = entries[place + 1];
                gap = place;
            }
        }
        entries[gap + 1] = 0;
    }

    private void grow() {
        long[] old = entries;
        entries = new long[Math.multiplyExact(2, old.length / 2 + old.length / 8)];
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int place = home(old[from] >>> NUMBER_BITS);
                while (entries[place + 1] != 0) {
                    place = after(place);
                }
                entries[place] = old[from];
                entries[place + 1] = old[from + 1];
            }
        }
    }

    private int distance(int from, int to) {
        return to - from + ((to - from) >> 31 & entries.length);
    }

    private int home(long slot) {
        return 2 * (int) ((((slot * GOLDEN_GAMMA) >>> 32) * (entries.length >>> 1)) >>> 32);
    }

    private int after(int place) {
        return place + 2 == entries.length ? 0 : place + 2;
    }
}
