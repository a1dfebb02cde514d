package org.meshreplay.model.cache;

import java.util.Arrays;
import org.meshreplay.model.Internal;

/** The copies that a cache has gained and lost, in order. Whoever consumes them clears them. */
public final class Changes {
    static final long LOST = Long.MIN_VALUE;

    private static final int STRIDE = 4;

    private long[] rows = new long[4 * STRIDE];
    private int count;

    /** {@code lastFreshTime} is {@link #LOST} for a loss. */
    void add(long high, long low, long host, long lastFreshTime) {
        int at = count++ * STRIDE;
        if (at == rows.length) {
            rows = Arrays.copyOf(rows, 2 * at);
        }
        rows[at] = high;
        rows[at + 1] = low;
        rows[at + 2] = host;
        rows[at + 3] = lastFreshTime;
    }

    public int count() {
        return count;
    }

    public void clear() {
        count = 0;
    }

    public long high(int change) {
        return rows[change * STRIDE];
    }

    public long low(int change) {
        return rows[change * STRIDE + 1];
    }

    public long host(int change) {
        return rows[change * STRIDE + 2];
    }

    public boolean isGain(int change) {
        return rows[change * STRIDE + 3] != LOST;
    }

    /** The last microsecond in which a gained copy is fresh. */
    @Internal
    public long lastFreshTime(int change) {
        return rows[change * STRIDE + 3];
    }
}
