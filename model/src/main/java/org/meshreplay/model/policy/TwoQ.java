package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * 2Q: new copies pass through a FIFO queue, and only objects that are asked for again soon after leaving it enter the main
 * LRU queue (Johnson and Shasha, VLDB 1994). The shares are the paper's: a quarter for the first, and ghosts for half.
 */
final class TwoQ extends SegmentedPolicy {
    static final PolicyType TYPE =
            new PolicyType("2q", "Only objects that return after a FIFO queue enter an LRU one.", TwoQ::new);

    private static final int NEW = 0;
    private static final int MAIN = 1;

    private final Ghosts ghosts = new Ghosts();
    private boolean returned;

    TwoQ(Context cache) {
        super(cache, 2);
    }

    @Override
    public void onHit(int slot) {
        if (segments.of(slot) == MAIN) {
            segments.move(slot, MAIN);
        }
    }

    @Override
    public void onMiss(long high, long low) {
        returned = ghosts.take(high, low) > 0;
    }

    @Override
    public void onStore(int slot) {
        segments.add(returned ? MAIN : NEW, slot);
    }

    @Override
    public int evict() {
        if (segments.bytes(NEW) <= capacity / 4 && !segments.isEmpty(MAIN)) {
            return segments.remove(segments.oldest(MAIN));
        }
        int victim = segments.oldest(NEW);
        ghosts.add(copies, victim, segments.space(victim));
        ghosts.trimTo(capacity / 2);
        return segments.remove(victim);
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, copy);
        ghosts.save(out);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, copy);
        ghosts.load(in);
    }

    @Override
    public long heapBytes() {
        return super.heapBytes() + ghosts.heapBytes();
    }
}
