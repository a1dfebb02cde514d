package org.meshreplay.state.store;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/**
 * Keys for things that are numbered in a row. Flink hashes keys, so a few of them would land unevenly; these are chosen
 * so that any run of numbers spreads evenly over the tasks, at any parallelism. They are part of the state format.
 */
public final class StateKeys {
    private static final int GROUP_BITS = 9;

    /** The job's maximum parallelism. */
    public static final int KEY_GROUPS = 1 << GROUP_BITS;

    /** For each key group, the lowest hash code that Flink assigns to it. */
    private static final int[] HASHES = hashes();

    private StateKeys() {}

    /** A long whose high half is the number, and whose hash code leads to the number's key group. */
    public static long of(int number) {
        return ((long) number << Integer.SIZE) | Integer.toUnsignedLong(number ^ HASHES[reversed(number)]);
    }

    public static int numberOf(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    public static int taskOf(int number, int parallelism) {
        return KeyGroupRangeAssignment.computeOperatorIndexForKeyGroup(KEY_GROUPS, parallelism, reversed(number));
    }

    /** A key that belongs to this task. */
    public static long ofTask(int task, int parallelism) {
        return of(reversed(KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(KEY_GROUPS, parallelism, task)
                .getStartKeyGroup()));
    }

    /** Tasks own ranges of key groups. With its bits reversed, each next number falls into the widest gap. */
    private static int reversed(int number) {
        return Integer.reverse(number) >>> (Integer.SIZE - GROUP_BITS);
    }

    private static int[] hashes() {
        int[] hashes = new int[KEY_GROUPS];
        for (int hash = 1, found = 0; found < KEY_GROUPS; hash++) {
            int group = KeyGroupRangeAssignment.computeKeyGroupForKeyHash(hash, KEY_GROUPS);
            if (hashes[group] == 0) {
                hashes[group] = hash;
                found++;
            }
        }
        return hashes;
    }
}
