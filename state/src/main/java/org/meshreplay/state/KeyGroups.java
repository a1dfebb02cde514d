package org.meshreplay.state;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.meshreplay.model.Internal;

/** Which of Flink's key groups a numbered thing belongs to, and a key that leads there. It is part of the state format. */
@Internal
public final class KeyGroups {
    public static final int BITS = 9;

    /** For each key group, the lowest hash code that Flink assigns to it. */
    private static final int[] HASHES = hashes();

    private KeyGroups() {}

    /** Tasks own ranges of key groups. With its bits reversed, each next number falls into the widest gap. */
    public static int groupOf(int number) {
        return Integer.reverse(number) >>> (Integer.SIZE - BITS);
    }

    public static long keyOf(int number) {
        return ((long) number << Integer.SIZE) | Integer.toUnsignedLong(number ^ HASHES[groupOf(number)]);
    }

    private static int[] hashes() {
        int[] hashes = new int[1 << BITS];
        for (int hash = 1, found = 0; found < hashes.length; hash++) {
            int group = KeyGroupRangeAssignment.computeKeyGroupForKeyHash(hash, hashes.length);
            if (hashes[group] == 0) {
                hashes[group] = hash;
                found++;
            }
        }
        return hashes;
    }
}
