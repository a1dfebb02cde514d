package org.meshreplay.connectors.workload;

import org.meshreplay.model.Mix;

/** Random choices that depend only on a seed and a key, such as a request's index or an object's number. */
final class Draws {
    private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

    private final long base;
    private long state;

    /** Streams with different {@code purpose}s are independent. */
    Draws(long seed, int purpose) {
        base = Mix.mix(Mix.mix(seed + GOLDEN_GAMMA) + purpose);
    }

    /** Starts the choices that belong to a key. */
    Draws of(long key) {
        state = Mix.mix(base + key * GOLDEN_GAMMA);
        return this;
    }

    long bits() {
        state += GOLDEN_GAMMA;
        return Mix.mix(state);
    }

    /** From 0 up to, but not including, the bound. */
    long below(long bound) {
        return Math.multiplyHigh(bits() >>> 1, 2 * bound);
    }

    int below(int bound) {
        return (int) below((long) bound);
    }

    double unit() {
        return Mix.toUnit(bits());
    }

    boolean chance(double probability) {
        return unit() < probability;
    }
}
