package org.meshreplay.model;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;

/**
 * Finds the slots of a table whose signature may start with given 64 bits. Entries lie in groups of seven lanes, and one
 * long holds a byte of each one's signature, so that a few operations without a branch search a whole group. Those longs
 * are a small array of their own, which is all that most misses and removals read.
 *
 * <p>An entry whose group is full goes to the next with room. The eighth byte of a group counts the entries that have
 * passed it, so a search knows where to stop and a removal moves nothing.
 */
public final class SlotIndex {
    public static final int NO_GROUP = -1;

    private static final int LANES = 7;

    /** So few that hardly one group in twenty has been passed. */
    private static final int ENTRIES_PER_GROUP = 3;

    public static final int BYTES_PER_ENTRY = (Long.BYTES + LANES * Integer.BYTES) / ENTRIES_PER_GROUP;

    private static final long EVERY_LANE = 0x0001_0101_0101_0101L;
    private static final long LOW_BITS = 0x7F * EVERY_LANE;
    private static final long HIGH_BITS = 0x80 * EVERY_LANE;
    private static final int PASSED_AT = LANES * Byte.SIZE;
    private static final int MOST_PASSED = 0xFF;

    private final long[] groups;
    private final int[] slots;

    /** By group, what its byte cannot count. It takes hundreds of entries with one signature. */
    private final Int2IntOpenHashMap passedBeyond = new Int2IntOpenHashMap(0);

    private int[] likely = {};

    public SlotIndex(int mostEntries) {
        groups = new long[mostEntries / ENTRIES_PER_GROUP + 1];
        slots = new int[groups.length * LANES + 1];
    }

    /** A full table's next size. The step is small, since most tables soon stop growing and keep their spare room. */
    public static int grown(int slots) {
        return slots + slots / 8 + 16;
    }

    /**
     * The same, made uneven by the signature that needs the room. A fleet's tables fill at one pace, and would otherwise all
     * stop to grow in the same slice.
     */
    @Internal
    public static int grown(int slots, long high) {
        return grown(slots) + (int) (high & 0x1F);
    }

    /** The group where a search starts. */
    public int home(long high) {
        return (int) (((high >>> 32) * groups.length) >>> 32);
    }

    /** The group where a search for {@code high} goes on, or {@link #NO_GROUP}. */
    public int after(int group, long high) {
        return passed(group) == 0 || next(group) == home(high) ? NO_GROUP : next(group);
    }

    /** One bit for each lane of the group whose entry may have this signature. */
    public long matches(int group, long high) {
        return lanesWith(group, tagOf(high));
    }

    /** The slot in the lowest of {@code lanes}. */
    public int slotIn(int group, long lanes) {
        return slots[cellOf(group, lanes)];
    }

    public void add(long high, int slot) {
        int group = home(high);
        while (lanesWith(group, 0) == 0) {
            countPassing(group, 1);
            group = next(group);
        }
        long free = lanesWith(group, 0);
        groups[group] |= tagOf(high) << shiftOf(free);
        slots[cellOf(group, free)] = slot;
    }

    /** Removes an entry that is there. */
    public void remove(long high, int slot) {
        for (int group = home(high); ; group = next(group)) {
            long lanes = matches(group, high);
            boolean onlyChoice = ((lanes & (lanes - 1)) | passed(group)) == 0;
            for (; lanes != 0; lanes &= lanes - 1) {
                if (onlyChoice || slotIn(group, lanes) == slot) {
                    groups[group] &= ~(0xFFL << shiftOf(lanes));
                    return;
                }
            }
            countPassing(group, -1);
        }
    }

    /** Loads the group where a search starts; see {@link Preloads}. */
    public long preload(long high) {
        return groups[home(high)];
    }

    /** The slot that a search most likely finds, or else 0. It loads what the search, or a store after it, will need. */
    public int likelySlot(long high) {
        return slotInLikely(likelyCell(high));
    }

    /**
     * The {@link #likelySlot} of many signatures, in one pass for each load that depends on another. The next call
     * overwrites the array, which may be longer.
     */
    public int[] likelySlots(long[] highs, int from, int to) {
        int count = to - from;
        likely = likely.length < count ? new int[count] : likely;
        int[] into = likely;
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += preload(highs[from + i]);
        }
        Preloads.keep(sum);
        for (int i = 0; i < count; i++) {
            into[i] = likelyCell(highs[from + i]);
        }
        for (int i = 0; i < count; i++) {
            into[i] = slotInLikely(into[i]);
        }
        return into;
    }

    public long heapBytes() {
        return (long) groups.length * Long.BYTES + (long) slots.length * Integer.BYTES;
    }

    /** The first cell that matches, or else the complement of one in the same group. */
    private int likelyCell(long high) {
        int group = home(high);
        long lanes = matches(group, high);
        long missing = (lanes - 1) >> 63;
        return cellOf(group, lanes | (lanesWith(group, 0) & missing) | Long.MIN_VALUE) ^ (int) missing;
    }

    private int slotInLikely(int cell) {
        int missing = cell >> 31;
        return slots[cell ^ missing] & ~missing;
    }

    private long lanesWith(int group, long tag) {
        long differing = groups[group] ^ (tag * EVERY_LANE);
        return ~(((differing & LOW_BITS) + LOW_BITS) | differing) & HIGH_BITS;
    }

    private long passed(int group) {
        return groups[group] >>> PASSED_AT;
    }

    private void countPassing(int group, int step) {
        if (passed(group) == MOST_PASSED && passedBeyond.get(group) + step >= 0) {
            passedBeyond.addTo(group, step);
        } else {
            groups[group] += (long) step << PASSED_AT;
        }
    }

    private int next(int group) {
        return group + 1 == groups.length ? 0 : group + 1;
    }

    /** From 1 to 255, since 0 is a free lane. */
    private static long tagOf(long high) {
        return (((high & 0xFFFF) * 0xFF) >>> 16) + 1;
    }

    private static int shiftOf(long lanes) {
        return Long.numberOfTrailingZeros(lanes) & -Byte.SIZE;
    }

    private static int cellOf(int group, long lanes) {
        return group * LANES + (Long.numberOfTrailingZeros(lanes) >>> 3);
    }
}
