package org.meshreplay.model;

/**
 * Java has no prefetch instruction, so hot loops load what they will need ahead of use: loads that do not depend on each
 * other overlap, where one request after another would wait for each of its own.
 */
public final class Preloads {
    private static final long UNLIKELY = 0x9E37_79B9_7F4A_7C15L;

    private Preloads() {}

    /** Gives the sum of the loaded values a use, so that the compiler keeps the loads. */
    public static void keep(long sum) {
        if (sum == UNLIKELY) {
            Thread.onSpinWait();
        }
    }
}
