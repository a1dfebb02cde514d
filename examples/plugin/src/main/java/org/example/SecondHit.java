package org.example;

import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.policy.PolicyProvider;
import org.meshreplay.model.policy.PolicyType;
import org.meshreplay.model.policy.QueuePolicy;

/** LRU in which only every second hit of the cache moves its copy, which halves the work of keeping the order. */
public final class SecondHit extends QueuePolicy {
    /** Named in {@code META-INF/services}, which makes {@code policy: second-hit} known. */
    public static final class Provider implements PolicyProvider {
        @Override
        public PolicyType type() {
            return new PolicyType("second-hit", "LRU that ignores every other hit.", SecondHit::new);
        }
    }

    private long hits;

    private SecondHit(Context cache) {
        super(cache);
    }

    @Override
    public void onHit(int slot) {
        if (++hits % 2 == 0) {
            queue.moveToNewest(slot);
        }
    }

    @Override
    public void save(LongConsumer out, IntConsumer copy) {
        out.accept(hits);
        super.save(out, copy);
    }

    @Override
    public void load(LongSupplier in, IntSupplier copy) {
        hits = in.getAsLong();
        super.load(in, copy);
    }
}
