package org.meshreplay.model.cache;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.policy.Belady;
import org.meshreplay.model.policy.Policy;
import org.meshreplay.model.request.Request;

/** One cache of a fixed number of bytes. */
public final class Cache implements Persistent {
    /** Enough requests to hide the memory's delay, and few enough for what they load to stay close to the core. */
    public static final int MOST_PRELOADED = 256;

    // The flags of a saved cache.
    private static final int DESCRIBED = 1;
    private static final int HAS_SPARES = 2;

    private final CacheSettings settings;
    private final long capacity;
    private final long largestObject;
    private final Copies copies = new Copies();
    final Policy policy;
    final @Nullable UseCounts uses;
    private @Nullable Changes changes;
    private @Nullable IntConsumer departures;
    private @Nullable ObjectNotes spares;
    private long usedBytes;

    public Cache(CacheSettings settings, long capacity) {
        this.settings = settings;
        this.capacity = capacity;
        Capacity maxObject = settings.maxObject();
        this.largestObject = maxObject == null ? Long.MAX_VALUE : maxObject.bytesOf(() -> capacity, 1);
        this.policy = settings.policy().create(new Policy.Context(copies, capacity, settings.space()));
        uses = settings.minUses() > 1 ? new UseCounts(settings.minUses(), capacity) : null;
    }

    /** Notes every gain and loss in {@code log} from now on, or nowhere if it is null. */
    public void reportTo(@Nullable Changes log) {
        changes = log;
    }

    /** A fresh copy is a hit, and is touched. A stale copy is removed. */
    public boolean read(Request request) {
        if (policy instanceof Belady belady) {
            belady.foresee(request);
        }
        int slot = copies.find(request.high(), request.low());
        if (slot != Copies.NONE) {
            if (settings.freshness()
                    .isFresh(copies.size(slot), copies.version(slot), copies.lastFreshTime(slot), request)) {
                policy.onHit(slot);
                if (uses != null) {
                    copies.setLastUse(slot, uses.nextRead());
                }
                return true;
            }
            remove(slot);
        }
        if (uses != null) {
            uses.count(request, slot != Copies.NONE, uses.nextRead());
        }
        policy.onMiss(request.high(), request.low());
        return false;
    }

    /** Another proxy has fetched this cache's copy. That tells nothing of the copy's next use here. */
    @Internal
    public void touch(Request request) {
        if (!(policy instanceof Belady)) {
            read(request);
        }
    }

    /** Stores the object that the last {@link #read} missed, unless it is too large or too new, and says whether it did. */
    public boolean store(Request request) {
        if (uses != null && !uses.areEnough(request)) {
            return false;
        }
        int slot = add(
                request, request.size(), request.version(), settings.freshness().lastFreshTime(request), true);
        if (uses != null && slot != Copies.NONE) {
            copies.setLastUse(slot, uses.lastRead());
        }
        return slot != Copies.NONE;
    }

    public boolean readThrough(Request request) {
        boolean hit = read(request);
        if (!hit) {
            store(request);
        }
        return hit;
    }

    /** Removes the object's copy, if there is one. */
    public void discard(Request request) {
        int slot = copies.find(request.high(), request.low());
        if (slot != Copies.NONE) {
            remove(slot);
        }
    }

    /** Makes the object's copy spare, if there is one. Spare copies are evicted first, in the order in which they became so. */
    public void spare(Request request) {
        spares = spares == null ? new ObjectNotes(Long.MAX_VALUE) : spares;
        if (copies.find(request.high(), request.low()) != Copies.NONE
                && spares.find(request.high(), request.low()) == Copies.NONE) {
            spares.put(request.high(), request.low(), 0, 0);
        }
    }

    public void clear() {
        for (int slot : slots()) {
            remove(slot);
        }
        if (uses != null) {
            uses.forgetBefore(Long.MAX_VALUE);
        }
    }

    public Copies copies() {
        return copies;
    }

    /** The slot of every copy. */
    public int[] slots() {
        IntArrayList slots = new IntArrayList(copies.count());
        policy.save(ignored -> {}, slots::add);
        return slots.toIntArray();
    }

    /** Loads the memory that the next few requests will need; see {@link Preloads}. */
    public void preload(long[] highs, int from, int to) {
        if (copies.count() == 0) {
            return;
        }
        Preloads.keep(copies.preloadSearches(highs, from, to)
                + copies.preloadVictims(to - from)
                + policy.preloadVictims(to - from));
    }

    public long heapBytes() {
        return copies.heapBytes()
                + policy.heapBytes()
                + (uses == null ? 0 : uses.heapBytes())
                + (spares == null ? 0 : spares.heapBytes());
    }

    @Override
    public void save(LongConsumer out) {
        boolean described = copies.areDescribed();
        out.accept(copies.count());
        out.accept((described ? DESCRIBED : 0) | (spares == null ? 0 : HAS_SPARES));
        policy.save(out, slot -> {
            out.accept(copies.high(slot));
            out.accept(copies.low(slot));
            out.accept(copies.size(slot));
            if (described) {
                out.accept(copies.version(slot));
                out.accept(copies.lastFreshTime(slot));
                out.accept(copies.host(slot));
            }
            if (keepsLastUses()) {
                out.accept(copies.lastUse(slot));
            }
        });
        if (uses != null) {
            uses.save(out);
        }
        if (spares != null) {
            spares.save(out);
        }
    }

    @Override
    public void load(LongSupplier in) {
        copies.reserve(Persistent.readInt(in));
        long flags = in.getAsLong();
        boolean described = (flags & DESCRIBED) != 0;
        policy.load(in, () -> {
            int slot = copies.add(in.getAsLong(), in.getAsLong(), in.getAsLong());
            if (described) {
                copies.describe(slot, in.getAsLong(), in.getAsLong(), in.getAsLong());
            }
            if (keepsLastUses()) {
                copies.setLastUse(slot, in.getAsLong());
            }
            usedBytes += settings.space().of(copies.size(slot));
            return slot;
        });
        if (uses != null) {
            uses.load(in);
        }
        if ((flags & HAS_SPARES) != 0) {
            spares = new ObjectNotes(Long.MAX_VALUE);
            spares.load(in);
        }
    }

    /** Tells {@code listener} of each slot that is about to be freed. */
    void onDeparture(IntConsumer listener) {
        departures = listener;
    }

    boolean hasRoomEverFor(long size) {
        return size <= largestObject && settings.space().of(size) <= capacity;
    }

    /** The bytes in use beyond the cache's size, which are negative while there is room. */
    long excess() {
        return usedBytes - capacity;
    }

    /** Adds a copy that is not there, and returns its slot or {@link Copies#NONE}. Unless it evicts, it may overfill. */
    int add(Request request, long size, long version, long lastFreshTime, boolean evicts) {
        long space = settings.space().of(size);
        if (size > largestObject || space > capacity || !policy.makesRoomFor(space)) {
            return Copies.NONE;
        }
        if (uses != null) {
            uses.stored(request);
        }
        while (evicts && usedBytes + space > capacity) {
            evict();
        }
        if (!policy.admits(space)) {
            return Copies.NONE;
        }
        if (copies.count() == copies.capacity()) {
            copies.growTowards(
                    (double) copies.count() * (double) capacity / (double) Math.max(1, usedBytes), request.high());
        }
        int slot = copies.add(request.high(), request.low(), size);
        copies.describe(slot, version, lastFreshTime, request.host());
        usedBytes += space;
        policy.onStore(slot);
        report(true, slot);
        return slot;
    }

    /** Replaces a copy by one of the same size, which keeps its place in the policy's order. */
    void renew(int slot, long version, long lastFreshTime) {
        report(false, slot);
        copies.describe(slot, version, lastFreshTime, copies.host(slot));
        report(true, slot);
    }

    void evict() {
        if (spares != null && !spares.isEmpty()) {
            remove(spares.slotOfOldestIn(copies));
            return;
        }
        int victim = policy.evict();
        if (uses != null) {
            uses.forgetBefore(copies.lastUse(victim));
        }
        forget(victim);
    }

    void remove(int slot) {
        policy.onRemove(slot);
        forget(slot);
    }

    private boolean keepsLastUses() {
        return uses != null || settings.isTimed();
    }

    private void forget(int slot) {
        if (spares != null) {
            spares.remove(spares.find(copies.high(slot), copies.low(slot)));
        }
        if (departures != null) {
            departures.accept(slot);
        }
        report(false, slot);
        usedBytes -= settings.space().of(copies.size(slot));
        copies.remove(slot);
    }

    private void report(boolean gained, int slot) {
        if (changes != null) {
            changes.add(
                    copies.high(slot),
                    copies.low(slot),
                    copies.host(slot),
                    gained ? copies.lastFreshTime(slot) : Changes.LOST);
        }
    }
}
