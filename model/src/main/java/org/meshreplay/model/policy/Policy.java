package org.meshreplay.model.policy;

import java.io.Serializable;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Copies;

/** Decides which copy a cache evicts. Copies are known by their slots in {@link Copies}. */
public interface Policy {
    /** What a policy may know of its cache. */
    record Context(Copies copies, long capacity, CacheSettings.Space space) {}

    /** Makes a policy for one cache. Caches share a stage only if their factories are equal. */
    interface Factory extends Serializable {
        Policy create(Context cache);
    }

    void onStore(int slot);

    void onHit(int slot);

    /** The copy leaves for another reason than eviction. */
    void onRemove(int slot);

    /** Chooses the victim and forgets it. The cache is not empty. */
    int evict();

    /** Comes before the store, if there is one. */
    default void onMiss(long high, long low) {}

    /** Whether to evict at all for a copy that takes {@code space} bytes. */
    default boolean makesRoomFor(long space) {
        return true;
    }

    /** Whether the copy enters, now that there is room. */
    default boolean admits(long space) {
        return true;
    }

    /** Writes the policy's own state to {@code out}, and passes each slot once to {@code copy}, which writes the copy. */
    void save(LongConsumer out, IntConsumer copy);

    /** Reads what {@link #save} wrote; {@code copy} reads a copy and returns its new slot. */
    void load(LongSupplier in, IntSupplier copy);

    /** For speed alone, a policy with a structure of its own may load its next victims. A {@link CopyQueue} does so itself. */
    default long preloadVictims(int count) {
        return 0;
    }

    long heapBytes();
}
