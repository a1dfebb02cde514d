package org.meshreplay.model.policy;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/** A number for each of some signatures, from the one written longest ago. */
public final class SignatureQueue implements Persistent {
    public static final long ABSENT = -1;

    private final Copies entries = new Copies();
    private final CopyQueue queue = new CopyQueue(entries);

    public int count() {
        return queue.count();
    }

    public long get(long high, long low) {
        int slot = entries.find(high, low);
        return slot == Copies.NONE ? ABSENT : entries.size(slot);
    }

    /** Writes a value from 0 up, as the newest entry. */
    public void put(long high, long low, long value) {
        remove(high, low);
        queue.add(entries.add(high, low, value));
    }

    /** Returns the value that was there, or {@link #ABSENT}. */
    public long remove(long high, long low) {
        int slot = entries.find(high, low);
        return slot == Copies.NONE ? ABSENT : remove(slot);
    }

    public long removeOldest() {
        return remove(queue.oldest());
    }

    public long heapBytes() {
        return entries.heapBytes() + queue.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        queue.save(out, slot -> {
            out.accept(entries.high(slot));
            out.accept(entries.low(slot));
            out.accept(entries.size(slot));
        });
    }

    @Override
    public void load(LongSupplier in) {
        queue.load(in, () -> entries.add(in.getAsLong(), in.getAsLong(), in.getAsLong()));
    }

    private long remove(int slot) {
        long value = entries.size(slot);
        queue.remove(slot);
        entries.remove(slot);
        return value;
    }
}
