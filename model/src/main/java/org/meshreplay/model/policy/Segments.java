package org.meshreplay.model.policy;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A cache's copies in a few numbered queues, each of which knows the bytes that its copies take. */
final class Segments {
    private final Policy.Context cache;
    private final CopyQueue[] queues;
    private final long[] bytes;
    private final Marks segmentOf;

    Segments(Policy.Context cache, int count) {
        this.cache = cache;
        queues = Stream.generate(() -> new CopyQueue(cache.copies()))
                .limit(count)
                .toArray(CopyQueue[]::new);
        bytes = new long[count];
        segmentOf = new Marks(cache.copies());
    }

    int of(int slot) {
        return segmentOf.get(slot);
    }

    long bytes(int segment) {
        return bytes[segment];
    }

    boolean isEmpty(int segment) {
        return queues[segment].isEmpty();
    }

    int oldest(int segment) {
        return queues[segment].oldest();
    }

    long space(int slot) {
        return cache.space().of(cache.copies().size(slot));
    }

    /** Adds a copy as the newest of a segment. */
    void add(int segment, int slot) {
        queues[segment].add(slot);
        note(segment, slot);
    }

    void move(int slot, int segment) {
        add(segment, remove(slot));
    }

    int remove(int slot) {
        queues[of(slot)].remove(slot);
        bytes[of(slot)] -= space(slot);
        return slot;
    }

    void save(LongConsumer out, IntConsumer copy) {
        Arrays.stream(queues).forEach(queue -> queue.save(out, copy));
    }

    void load(LongSupplier in, IntSupplier copy) {
        IntStream.range(0, queues.length)
                .forEach(segment -> queues[segment].load(in, () -> note(segment, copy.getAsInt())));
    }

    long heapBytes() {
        return Arrays.stream(queues).mapToLong(CopyQueue::heapBytes).sum() + segmentOf.heapBytes();
    }

    private int note(int segment, int slot) {
        bytes[segment] += space(slot);
        segmentOf.set(slot, segment);
        return slot;
    }
}
