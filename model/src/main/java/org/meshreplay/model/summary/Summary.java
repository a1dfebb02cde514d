package org.meshreplay.model.summary;

import org.meshreplay.model.Persistent;

/** A proxy's own summary: a set of slots, each with a count of the copies that use it. */
interface Summary extends Persistent {
    void add(long high, long low, long host);

    void remove(long high, long low, long host);

    /** May load the memory that {@link #add} or {@link #remove} will need, for speed alone. */
    default long preload(long high, long low) {
        return 0;
    }

    /** Loads all that so many changes will need in one sweep, if that is quicker, and says whether it has. */
    default boolean preloadAll(int changes) {
        return true;
    }

    /** The proxy has restarted, and every copy has been removed. */
    default void restart() {}

    /** How many slots' presence differs from the published summary. */
    int changed();

    /** How many changed slots fill a packet. */
    int changesPerPacket();

    default boolean fillsPacket() {
        return changed() >= changesPerPacket();
    }

    /** What a receiver needs to hold the summary. */
    long heldBytes();

    /** What the proxy needs beyond its cache's own index to keep the summary. */
    long ownBytes();

    long heapBytes();

    /** One whose updates have an entry of fixed size for each changed slot. */
    interface BySlot extends Summary {
        long deltaBytes();

        long wholeBytes();

        /** Passes on each changed slot, which then counts as published. */
        void publish(SlotSink sink);
    }
}
