package org.meshreplay.model.summary;

import java.util.Collections;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;

/** One proxy's turn to publish under {@link UpdateRule.InTurn}. */
final class Turn implements Persistent {
    private static final long NO_TICK_YET = -1;

    private final long intervalMicros;
    private final int place;
    private final int cycle;
    private long lastInterval = NO_TICK_YET;

    Turn(UpdateRule.InTurn rule, int proxy) {
        intervalMicros = rule.micros();
        place = rule.turns().get(proxy);
        cycle = Collections.max(rule.turns()) + 1;
    }

    /** Whether the turn has come with the interval that {@code time} is in, or in those without a request before it. */
    boolean hasCome(long time) {
        long interval = time / intervalMicros;
        long before = lastInterval == NO_TICK_YET ? interval - 1 : lastInterval;
        lastInterval = interval;
        return Math.floorDiv(interval - place, cycle) > Math.floorDiv(before - place, cycle);
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(lastInterval);
    }

    @Override
    public void load(LongSupplier in) {
        lastInterval = in.getAsLong();
    }
}
