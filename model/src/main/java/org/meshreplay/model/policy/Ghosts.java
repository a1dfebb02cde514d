package org.meshreplay.model.policy;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Copies;

/** Objects that were evicted, from the oldest, with the bytes that they took. */
final class Ghosts implements Persistent {
    private final SignatureQueue queue = new SignatureQueue();
    private long bytes;

    long bytes() {
        return bytes;
    }

    void add(Copies copies, int slot, long space) {
        take(copies.high(slot), copies.low(slot));
        queue.put(copies.high(slot), copies.low(slot), space);
        bytes += space;
    }

    /** Forgets an object, and returns the bytes that it took; 0 if it was not there. */
    long take(long high, long low) {
        long space = Math.max(0, queue.remove(high, low));
        bytes -= space;
        return space;
    }

    void trimTo(long mostBytes) {
        while (bytes > Math.max(0, mostBytes)) {
            bytes -= queue.removeOldest();
        }
    }

    long heapBytes() {
        return queue.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        queue.save(out);
        out.accept(bytes);
    }

    @Override
    public void load(LongSupplier in) {
        queue.load(in);
        bytes = in.getAsLong();
    }
}
