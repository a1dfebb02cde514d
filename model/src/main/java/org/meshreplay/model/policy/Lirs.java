package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Low Inter-reference Recency Set: 99% of the cache keeps the objects whose last two uses were closest together, and the
 * others pass through the rest (Jiang and Zhang, SIGMETRICS 2002). The paper's stack holds every object that was used
 * after the oldest of the kept ones, so a number for each use stands in for it here.
 */
final class Lirs extends SegmentedPolicy {
    static final PolicyType TYPE =
            new PolicyType("lirs", "Keeps the objects that are asked for again soonest.", Lirs::new);

    private static final int KEPT = 0;
    private static final int PASSING = 1;

    /** The paper leaves the stack's length open, and finds twice the cache's enough. */
    private static final int GHOSTS_PER_COPY = 2;

    /** The last uses of evicted objects. */
    private final SignatureQueue ghosts = new SignatureQueue();

    private final SlotLongs lastUses;
    private long uses;
    private long lastUseOfMiss;

    Lirs(Context cache) {
        super(cache, 2);
        lastUses = new SlotLongs(copies);
    }

    @Override
    public void onHit(int slot) {
        boolean kept = segments.of(slot) == KEPT || isInStack(lastUses.get(slot));
        enter(segments.remove(slot), kept);
    }

    @Override
    public void onMiss(long high, long low) {
        lastUseOfMiss = ghosts.remove(high, low);
    }

    @Override
    public void onStore(int slot) {
        enter(slot, segments.bytes(KEPT) + segments.space(slot) <= keptShare() || isInStack(lastUseOfMiss));
        while (ghosts.count() > GHOSTS_PER_COPY * copies.count()) {
            ghosts.removeOldest();
        }
    }

    @Override
    public int evict() {
        int victim = segments.remove(segments.oldest(segments.isEmpty(PASSING) ? KEPT : PASSING));
        if (isInStack(lastUses.get(victim))) {
            ghosts.put(copies.high(victim), copies.low(victim), lastUses.get(victim));
        }
        return victim;
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, lastUses.saving(out, copy));
        ghosts.save(out);
        out.accept(uses);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, lastUses.loading(in, copy));
        ghosts.load(in);
        uses = in.getAsLong();
    }

    @Override
    public long heapBytes() {
        return super.heapBytes() + ghosts.heapBytes() + lastUses.heapBytes();
    }

    private void enter(int slot, boolean kept) {
        lastUses.set(slot, ++uses);
        segments.add(kept ? KEPT : PASSING, slot);
        while (segments.bytes(KEPT) > keptShare()) {
            segments.move(segments.oldest(KEPT), PASSING);
        }
    }

    private boolean isInStack(long use) {
        return !segments.isEmpty(KEPT) && use > lastUses.get(segments.oldest(KEPT));
    }

    private long keptShare() {
        return capacity - (capacity + 99) / 100;
    }
}
