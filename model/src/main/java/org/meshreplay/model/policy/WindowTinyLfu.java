package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * W-TinyLFU: new copies pass through an LRU window of 1%. One that leaves it enters the main, segmented LRU queue only if
 * a sketch says that it is asked for more often than the copy that it would evict (Einziger, Friedman and Manes, ACM
 * Transactions on Storage 13(4), 2017).
 */
final class WindowTinyLfu extends SegmentedPolicy {
    static final PolicyType TYPE = new PolicyType(
            "w-tinylfu", "Admits a copy only if it is used more often than its victim.", WindowTinyLfu::new);

    private static final int WINDOW = 0;
    private static final int ON_PROBATION = 1;
    private static final int PROTECTED = 2;

    private final FrequencySketch sketch = new FrequencySketch();
    private final long windowShare;
    private final long protectedShare;

    /** What the copy that is being made room for will take. */
    private long arriving;

    WindowTinyLfu(Context cache) {
        super(cache, 3);
        windowShare = capacity / 100;
        protectedShare = (capacity - windowShare) / 5 * 4;
    }

    @Override
    public void onHit(int slot) {
        sketch.add(copies.high(slot));
        segments.move(slot, segments.of(slot) == WINDOW ? WINDOW : PROTECTED);
        while (segments.bytes(PROTECTED) > protectedShare) {
            segments.move(segments.oldest(PROTECTED), ON_PROBATION);
        }
    }

    @Override
    public void onMiss(long high, long low) {
        sketch.add(high);
    }

    @Override
    public boolean makesRoomFor(long space) {
        arriving = space;
        return true;
    }

    /** The newest copy stays in the window even if it is larger, so that it too has to earn its place. */
    @Override
    public void onStore(int slot) {
        arriving = 0;
        sketch.growFor(copies.count());
        segments.add(WINDOW, slot);
        while (segments.bytes(WINDOW) > windowShare
                && segments.oldest(WINDOW) != slot
                && mainHasRoom(segments.oldest(WINDOW))) {
            segments.move(segments.oldest(WINDOW), ON_PROBATION);
        }
    }

    @Override
    public int evict() {
        int main = segments.isEmpty(ON_PROBATION) ? PROTECTED : ON_PROBATION;
        boolean leaving = !segments.isEmpty(WINDOW) && segments.bytes(WINDOW) + arriving > windowShare;
        boolean fromWindow = segments.isEmpty(main) || (leaving && usesOfOldest(WINDOW) <= usesOfOldest(main));
        return segments.remove(segments.oldest(fromWindow ? WINDOW : main));
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, copy);
        sketch.save(out);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, copy);
        sketch.load(in);
    }

    @Override
    public long heapBytes() {
        return super.heapBytes() + sketch.heapBytes();
    }

    /** A cache that purges is overfull in between, and what overflows the window waits there for its trial. */
    private boolean mainHasRoom(int slot) {
        return segments.bytes(ON_PROBATION) + segments.bytes(PROTECTED) + segments.space(slot) <= capacity;
    }

    private int usesOfOldest(int segment) {
        return sketch.count(copies.high(segments.oldest(segment)));
    }
}
