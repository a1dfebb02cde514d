package org.meshreplay.model.cache;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.SlotIndex;

/**
 * The copies in one cache, found by signature. Each has a slot, a small number that stays the same until the copy is
 * removed, and one int in which a policy keeps the copy's place in its order.
 */
public final class Copies {
    public static final int NONE = -1;

    private static final int STRIDE = 3;
    private static final int MOST = Integer.MAX_VALUE / STRIDE;
    private static final long LOW_HALF = 0xFFFF_FFFFL;

    /** A full cache's number of copies wanders, as large objects come and go. */
    private static final double ROOM_FOR_CHANCE = 1.04;

    /** For each slot: high, low, and the size's low half above the policy's int. */
    private long[] rows = {};

    private SlotIndex index = new SlotIndex(0);
    private final SparseColumn sizeHighHalves = new SparseColumn(0);
    private final SparseColumn versions = new SparseColumn(0);
    private final SparseColumn freshUntil = new SparseColumn(Freshness.FOREVER);
    private final SparseColumn hosts = new SparseColumn(0);
    private final SparseColumn lastUses = new SparseColumn(0);
    private final List<SparseColumn> sparse = List.of(sizeHighHalves, versions, freshUntil, hosts, lastUses);
    private final List<IntToLongFunction> victimLoaders = new ArrayList<>();
    /** Apart from the rows, since a purge frees many at once and a chain through them would wait for each. */
    private final IntArrayList freeSlots = new IntArrayList(0);

    private int capacity;
    private int used;

    private int count;

    public int count() {
        return count;
    }

    /** One more than the highest slot that can be in use now. */
    public int capacity() {
        return capacity;
    }

    /** The slot of the copy with this signature, or {@link #NONE}. */
    public int find(long high, long low) {
        int group = index.home(high);
        do {
            for (long lanes = index.matches(group, high); lanes != 0; lanes &= lanes - 1) {
                int slot = index.slotIn(group, lanes);
                if (high(slot) == high && low(slot) == low) {
                    return slot;
                }
            }
            group = index.after(group, high);
        } while (group != SlotIndex.NO_GROUP);
        return NONE;
    }

    /** Adds a copy that is not there yet. */
    public int add(long high, long low, long size) {
        int slot = takeSlot(high);
        rows[slot * STRIDE] = high;
        rows[slot * STRIDE + 1] = low;
        rows[slot * STRIDE + 2] = size << 32;
        sizeHighHalves.set(slot, size >>> 32, capacity);
        index.add(high, slot);
        count++;
        return slot;
    }

    void describe(int slot, long version, long lastFreshTime, long host) {
        versions.set(slot, version, capacity);
        freshUntil.set(slot, lastFreshTime, capacity);
        hosts.set(slot, host, capacity);
    }

    public void remove(int slot) {
        index.remove(high(slot), slot);
        freeSlots.add(slot);
        count--;
    }

    public long high(int slot) {
        return rows[slot * STRIDE];
    }

    public long low(int slot) {
        return rows[slot * STRIDE + 1];
    }

    public long size(int slot) {
        return rows[slot * STRIDE + 2] >>> 32 | sizeHighHalves.get(slot) << 32;
    }

    public long version(int slot) {
        return versions.get(slot);
    }

    public long lastFreshTime(int slot) {
        return freshUntil.get(slot);
    }

    public long host(int slot) {
        return hosts.get(slot);
    }

    /** Only a cache that needs it keeps it: the trace's time in a timed one, and a count of reads in a plain one. */
    long lastUse(int slot) {
        return lastUses.get(slot);
    }

    void setLastUse(int slot, long use) {
        lastUses.set(slot, use, capacity);
    }

    public int place(int slot) {
        return (int) rows[slot * STRIDE + 2];
    }

    public void setPlace(int slot, int place) {
        rows[slot * STRIDE + 2] = (rows[slot * STRIDE + 2] & ~LOW_HALF) | (place & LOW_HALF);
    }

    /** Names a table that can load its next so many victims. */
    @Internal
    public void preloadVictimsWith(IntToLongFunction loader) {
        victimLoaders.add(loader);
    }

    long preloadVictims(int victims) {
        long sum = 0;
        for (IntToLongFunction loader : victimLoaders) {
            sum += loader.applyAsLong(victims);
        }
        return sum;
    }

    /** Loads what the removal of a copy will need, once its row is loaded. */
    public long preloadRemoval(int slot) {
        return index.preload(high(slot));
    }

    /** Loads what one search will need. The result only keeps the loads from being dropped. */
    public long preloadSearch(long high) {
        return count == 0 ? 0 : preloadCopy(index.likelySlot(high));
    }

    /** See {@link SlotIndex#likelySlots}. */
    @Internal
    public int[] likelySlots(long[] highs, int from, int to) {
        return index.likelySlots(highs, from, to);
    }

    /** Loads what searches for these signatures will need. */
    @Internal
    public long preloadSearches(long[] highs, int from, int to) {
        int[] slots = index.likelySlots(highs, from, to);
        long sum = 0;
        for (int i = 0; i < to - from; i++) {
            sum += preloadCopy(slots[i]);
        }
        return sum;
    }

    /** Loads a slot's row, which may lie in two lines of the processor's cache. */
    public long preloadCopy(int slot) {
        return rows[slot * STRIDE] + rows[slot * STRIDE + 2];
    }

    /** Loads what a timed cache knows of the copies that searches for these signatures will find. */
    long preloadTimes(long[] highs, int from, int to) {
        int[] slots = index.likelySlots(highs, from, to);
        long sum = 0;
        for (int i = 0; i < to - from; i++) {
            sum += preloadCopy(slots[i]) + lastFreshTime(slots[i]) + lastUse(slots[i]) + version(slots[i]);
        }
        return sum;
    }

    /** Whether any copy has had a version, a lifetime or a host. */
    boolean areDescribed() {
        return versions.isUsed() || freshUntil.isUsed() || hosts.isUsed();
    }

    public long heapBytes() {
        long columns = STRIDE + sparse.stream().filter(SparseColumn::isUsed).count();
        return columns * capacity * Long.BYTES + index.heapBytes() + (long) freeSlots.elements().length * Integer.BYTES;
    }

    /** Makes room for {@code copies} in one step, while no slot is free. */
    void reserve(int copies) {
        if (copies <= capacity) {
            return;
        }
        if (copies > MOST) {
            throw new InputException(
                    "cache.size",
                    "one cache would hold more than " + MOST + " copies",
                    "Use smaller caches, or replay a share of the objects with trace.sample.");
        }
        capacity = copies;
        rows = Arrays.copyOf(rows, capacity * STRIDE);
        sparse.forEach(column -> column.grow(capacity));
        index = new SlotIndex(capacity);
        for (int slot = 0; slot < used; slot++) {
            index.add(high(slot), slot);
        }
    }

    /** Grows a table with no free slot, by up to a half while it is far from the number of copies that it is likely to end with. */
    @Internal
    public void growTowards(double likelyCopies, long high) {
        int usual = SlotIndex.grown(capacity, high);
        double enough = Math.min(likelyCopies * ROOM_FOR_CHANCE, MOST);
        reserve((int) Math.max(usual, Math.min(enough, usual + capacity * 0.375)));
    }

    private int takeSlot(long high) {
        if (!freeSlots.isEmpty()) {
            return freeSlots.popInt();
        }
        if (used == capacity) {
            growTowards(0, high);
        }
        return used++;
    }
}
