package org.meshreplay.model.count;

import org.meshreplay.model.fleet.ProxySet;

/** Counts how often each proxy was in a set, for a whole set at once: each byte of a lane counts for one proxy. */
final class SetCounter {
    private static final long LOWEST_BITS = 0x0101_0101_0101_0101L;
    private static final int MOST_IN_A_BYTE = 255;

    private final long[] lanes;
    private final long[] counts;
    private int pending;

    SetCounter(int proxies) {
        lanes = new long[ProxySet.wordsFor(proxies) * Byte.SIZE];
        counts = new long[lanes.length * Long.BYTES];
    }

    void add(ProxySet set) {
        long[] words = set.words();
        for (int word = 0; word < words.length; word++) {
            for (int lane = 0; lane < Byte.SIZE; lane++) {
                lanes[word * Byte.SIZE + lane] += words[word] >>> lane & LOWEST_BITS;
            }
        }
        if (++pending == MOST_IN_A_BYTE) {
            carry();
        }
    }

    /** Returns the proxy's count, and starts it again. */
    long take(int proxy) {
        if (pending > 0) {
            carry();
        }
        long count = counts[proxy];
        counts[proxy] = 0;
        return count;
    }

    private void carry() {
        for (int lane = 0; lane < lanes.length; lane++) {
            int first = lane / Byte.SIZE * Long.SIZE + lane % Byte.SIZE;
            for (int i = 0; i < Long.BYTES; i++) {
                counts[first + i * Byte.SIZE] += lanes[lane] >>> (i * Byte.SIZE) & 0xFF;
            }
            lanes[lane] = 0;
        }
        pending = 0;
    }
}
