package org.meshreplay.model.cache;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.policy.CopyQueue;

/** Follows a cache's copies that have a lifetime, for a summary that leaves them out once they have expired. */
@Internal
public final class ExpiringCopies implements Persistent {
    /** Takes a copy that has expired. */
    public interface Sink {
        void accept(long high, long low, long host);
    }

    /** The last fresh time of a copy that has been passed on as expired. */
    private static final long PASSED_ON = Freshness.FOREVER;

    private final Copies copies = new Copies();
    private final CopyQueue all = new CopyQueue(copies);
    private final Deadlines expiries = new Deadlines();

    public void gain(long high, long low, long host, long lastFreshTime) {
        if (lastFreshTime != Freshness.FOREVER) {
            all.add(add(high, low, host, lastFreshTime));
        }
    }

    /** Forgets a copy, and says whether it has been passed on as expired. */
    public boolean lose(long high, long low) {
        int slot = all.isEmpty() ? Copies.NONE : copies.find(high, low);
        if (slot == Copies.NONE) {
            return false;
        }
        boolean passedOn = copies.lastFreshTime(slot) == PASSED_ON;
        expiries.remove(slot);
        all.remove(slot);
        copies.remove(slot);
        return passedOn;
    }

    /** Passes on, once each, the copies that are no longer fresh at {@code time}. */
    public void expire(long time, Sink sink) {
        while (expiries.firstTime() <= time) {
            int slot = expiries.first();
            expiries.remove(slot);
            copies.describe(slot, 0, PASSED_ON, copies.host(slot));
            sink.accept(copies.high(slot), copies.low(slot), copies.host(slot));
        }
    }

    public long heapBytes() {
        return copies.heapBytes() + all.heapBytes() + expiries.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        all.save(
                out,
                slot -> LongStream.of(
                                copies.high(slot), copies.low(slot), copies.host(slot), copies.lastFreshTime(slot))
                        .forEach(out));
    }

    @Override
    public void load(LongSupplier in) {
        all.load(in, () -> add(in.getAsLong(), in.getAsLong(), in.getAsLong(), in.getAsLong()));
    }

    private int add(long high, long low, long host, long lastFreshTime) {
        int slot = copies.add(high, low, 0);
        copies.describe(slot, 0, lastFreshTime, host);
        if (lastFreshTime != PASSED_ON) {
            expiries.set(slot, lastFreshTime + 1, copies.high(slot) >>> 1);
        }
        return slot;
    }
}
