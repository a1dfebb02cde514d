package org.meshreplay.model.cache;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.policy.RecencyOrder;

/** Drops a timed cache's copies as the trace's time passes: those that are too many, idle, or past their keep. */
final class Purger implements Persistent {
    // nginx's manager_files and manager_sleep.
    private static final int BATCH = 100;
    private static final long PAUSE = 50 * Units.MILLISECOND;

    private static final long NOT_STARTED = -1;

    private final Cache cache;
    private final Copies copies;
    private final ServerRules rules;
    private final long period;
    private final Deadlines expired = new Deadlines();

    /** By last use. It is filled only if the policy has no such order. */
    private final Deadlines idle = new Deadlines();

    private final boolean ordersIdle;
    private long nextPurge = NOT_STARTED;

    Purger(Cache cache, ServerRules rules) {
        this.cache = cache;
        this.rules = rules;
        copies = cache.copies();
        period = rules.purgeEvery() == ServerRules.NO_LIMIT ? rules.inactive() : rules.purgeEvery();

        ordersIdle = rules.inactive() != ServerRules.NO_LIMIT && !(cache.policy instanceof RecencyOrder);
        cache.onDeparture(slot -> {
            expired.remove(slot);
            idle.remove(slot);
        });
    }

    void start(long traceStart) {
        if (nextPurge == NOT_STARTED) {
            nextPurge = period == ServerRules.NO_LIMIT ? Deadlines.NEVER : traceStart;
        }
    }

    void used(int slot, long now) {
        copies.setLastUse(slot, now);
        if (ordersIdle) {
            idle.set(slot, now, copies.high(slot) >>> 1);
        }
    }

    void stored(int slot) {
        if (rules.dropsExpired()) {
            long held = rules.grace() + rules.keep();
            long lastFresh = copies.lastFreshTime(slot);
            expired.set(
                    slot,
                    lastFresh == Freshness.FOREVER ? Deadlines.NEVER : lastFresh + 1 + held,
                    copies.high(slot) >>> 1);
        }
    }

    long nextDue() {
        return Math.min(nextPurge, expired.firstTime());
    }

    /** Does what is due now. Nothing else will change the cache before {@code quietUntil}. */
    void run(long now, long quietUntil) {
        while (expired.firstTime() <= now) {
            cache.remove(expired.first());
        }
        if (nextPurge <= now) {
            nextPurge = now + (purge(now) ? waitAfter(now, quietUntil) : PAUSE);
        }
    }

    long heapBytes() {
        return expired.heapBytes() + idle.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(nextPurge);
    }

    /** Follows the cache's own load. */
    @Override
    public void load(LongSupplier in) {
        nextPurge = in.getAsLong();
        for (int slot : cache.slots()) {
            used(slot, copies.lastUse(slot));
            stored(slot);
        }
    }

    /** Drops one batch at most, and says whether that was all. */
    private boolean purge(long now) {
        for (int dropped = 0; dropped < BATCH; dropped++) {
            boolean overfull = rules.purgeEvery() != ServerRules.NO_LIMIT && cache.excess() >= 0 && copies.count() > 0;
            if (!overfull && firstIdleAt() > now) {
                return true;
            }
            if (dropped == 0) {
                Preloads.keep(copies.preloadVictims(BATCH));
            }
            if (overfull) {
                cache.evict();
            } else {
                cache.remove(leastRecent());
            }
        }
        return false;
    }

    /** Purges that would find nothing to do are passed over, or a quiet month would cost as much as a busy one. */
    private long waitAfter(long now, long quietUntil) {
        long untilIdle = firstIdleAt() - now;
        long periods = Math.min((quietUntil - now + period - 1) / period, untilIdle / period);
        return Math.min(untilIdle, Math.max(1, periods) * period);
    }

    private long firstIdleAt() {
        return copies.count() == 0 || rules.inactive() == ServerRules.NO_LIMIT
                ? Deadlines.NEVER
                : copies.lastUse(leastRecent()) + rules.inactive();
    }

    private int leastRecent() {
        return cache.policy instanceof RecencyOrder order ? order.leastRecent() : idle.first();
    }
}
