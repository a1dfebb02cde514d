package org.meshreplay.model;

/** SplitMix64's finaliser: the source of every seeded choice in the model. */
public final class Mix {
    private Mix() {}

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Turns well-mixed bits into a number from 0 up to, but not including, 1. */
    public static double toUnit(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }
}
