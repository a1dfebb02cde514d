package org.meshreplay.state.store;

import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.meshreplay.state.KeyGroups;

/**
 * Keys for things that are numbered in a row. Flink hashes keys, so a few of them would land unevenly; these are chosen
 * so that any run of numbers spreads evenly over the tasks, at any parallelism. They are part of the state format.
 */
public final class StateKeys {

    /** The job's maximum parallelism. */
    public static final int KEY_GROUPS = 1 << KeyGroups.BITS;

    private StateKeys() {}

    /** A long whose high half is the number, and whose hash code leads to the number's key group. */
    public static long of(int number) {
        return KeyGroups.keyOf(number);
    }

    public static int numberOf(long key) {
        return (int) (key >>> Integer.SIZE);
    }

    public static int taskOf(int number, int parallelism) {
        return KeyGroupRangeAssignment.computeOperatorIndexForKeyGroup(
                KEY_GROUPS, parallelism, KeyGroups.groupOf(number));
    }

    /** A key that belongs to this task. */
    public static long ofTask(int task, int parallelism) {
        return of(KeyGroups.groupOf(
                KeyGroupRangeAssignment.computeKeyGroupRangeForOperatorIndex(KEY_GROUPS, parallelism, task)
                        .getStartKeyGroup()));
    }
}
