package org.meshreplay.model.policy;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/**
 * Adaptive Replacement Cache: copies that were used once, and those used again, have an LRU queue each. A miss on what one
 * of them evicted lately moves the boundary in its favour (Megiddo and Modha, FAST 2003). Lengths are in bytes here.
 */
final class Arc extends SegmentedPolicy {
    static final PolicyType TYPE =
            new PolicyType("arc", "Balances recently and often used copies by itself.", Arc::new);

    private static final int RECENT = 0;
    private static final int FREQUENT = 1;

    private final Ghosts recentGhosts = new Ghosts();
    private final Ghosts frequentGhosts = new Ghosts();

    /** The bytes that the recent copies should have. */
    private long target;

    // What the miss in hand has found.
    private boolean wasRecent;
    private boolean wasFrequent;

    Arc(Context cache) {
        super(cache, 2);
    }

    @Override
    public void onHit(int slot) {
        segments.move(slot, FREQUENT);
    }

    @Override
    public void onMiss(long high, long low) {
        double recent = (double) recentGhosts.bytes();
        double frequent = (double) frequentGhosts.bytes();
        long asRecent = recentGhosts.take(high, low);
        long asFrequent = frequentGhosts.take(high, low);
        wasRecent = asRecent > 0;
        wasFrequent = asFrequent > 0;
        if (wasRecent) {
            target = (long)
                    Math.min((double) capacity, (double) target + (double) asRecent * Math.max(1, frequent / recent));
        } else if (wasFrequent) {
            target = (long) Math.max(0, (double) target - (double) asFrequent * Math.max(1, recent / frequent));
        }
    }

    @Override
    public void onStore(int slot) {
        segments.add(wasRecent || wasFrequent ? FREQUENT : RECENT, slot);
        wasRecent = false;
        wasFrequent = false;
        recentGhosts.trimTo(capacity - segments.bytes(RECENT));
        frequentGhosts.trimTo(2 * capacity - segments.bytes(RECENT) - segments.bytes(FREQUENT) - recentGhosts.bytes());
    }

    @Override
    public int evict() {
        long recent = segments.bytes(RECENT);
        boolean fromRecent =
                segments.isEmpty(FREQUENT) || (recent > 0 && (recent > target || (wasFrequent && recent == target)));
        int victim = segments.oldest(fromRecent ? RECENT : FREQUENT);
        (fromRecent ? recentGhosts : frequentGhosts).add(copies, victim, segments.space(victim));
        return segments.remove(victim);
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        super.save(out, copy);
        recentGhosts.save(out);
        frequentGhosts.save(out);
        out.accept(target);
        out.accept(wasFrequent ? 1 : 0);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        super.load(in, copy);
        recentGhosts.load(in);
        frequentGhosts.load(in);
        target = in.getAsLong();
        wasFrequent = in.getAsLong() != 0;
    }

    @Override
    public long heapBytes() {
        return super.heapBytes() + recentGhosts.heapBytes() + frequentGhosts.heapBytes();
    }
}
