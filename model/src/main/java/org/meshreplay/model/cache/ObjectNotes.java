package org.meshreplay.model.cache;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.policy.CopyQueue;

/** Two numbers for each of some objects, from the one written longest ago, which goes when there are too many. */
final class ObjectNotes implements Persistent {
    private final Copies entries = new Copies();
    private final CopyQueue queue = new CopyQueue(entries);
    private final long most;

    ObjectNotes(long most) {
        this.most = most;
    }

    /** The object's note, or {@link Copies#NONE}. */
    int find(long high, long low) {
        return queue.isEmpty() ? Copies.NONE : entries.find(high, low);
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    /** The slot that the oldest note's object has among some copies. */
    int slotOfOldestIn(Copies copies) {
        return copies.find(entries.high(queue.oldest()), entries.low(queue.oldest()));
    }

    long count(int note) {
        return note == Copies.NONE ? 0 : entries.size(note);
    }

    long value(int note) {
        return note == Copies.NONE ? 0 : entries.version(note);
    }

    void put(long high, long low, long count, long value) {
        remove(find(high, low));
        queue.add(add(high, low, count, value));
        if (queue.count() > most) {
            remove(queue.oldest());
        }
    }

    void remove(int note) {
        if (note != Copies.NONE) {
            queue.remove(note);
            entries.remove(note);
        }
    }

    /** Removes the oldest notes for as long as their values are below {@code limit}. */
    void removeOldestBelow(long limit) {
        while (!queue.isEmpty() && value(queue.oldest()) < limit) {
            remove(queue.oldest());
        }
    }

    long heapBytes() {
        return entries.heapBytes() + queue.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        queue.save(
                out,
                note -> LongStream.of(entries.high(note), entries.low(note), count(note), value(note))
                        .forEach(out));
    }

    @Override
    public void load(LongSupplier in) {
        queue.load(in, () -> add(in.getAsLong(), in.getAsLong(), in.getAsLong(), in.getAsLong()));
    }

    private int add(long high, long low, long count, long value) {
        int note = entries.add(high, low, count);
        entries.describe(note, value, Freshness.FOREVER, 0);
        return note;
    }
}
