package org.meshreplay.connectors.profile;

import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The requests, and the first and largest size, of each distinct thing. When the table is full it keeps only the half
 * whose hashes pass one more test, so memory is bounded and what is kept is a fair sample.
 */
final class SampledObjects {
    private static final int HASH = 0;
    private static final int COUNT = 1;
    private static final int LARGEST_SIZE = 2;
    private static final int FIRST_SIZE = 3;
    private static final int FIRST_TIME = 4;
    private static final int FIELDS = 5;

    private final int mostSlots;
    private long[] table = new long[16 * FIELDS];
    private int kept;
    private int halvings;

    /** {@code mostSlots} is a power of two from 16 on. Three quarters of them can be used. */
    SampledObjects(int mostSlots) {
        this.mostSlots = mostSlots;
    }

    void see(long hash, long time, long size) {
        if (Long.numberOfLeadingZeros(hash) < halvings) {
            return;
        }
        int at = find(table, hash);
        boolean isNew = table[at + COUNT]++ == 0;
        table[at + LARGEST_SIZE] = Math.max(table[at + LARGEST_SIZE], size);
        if (isNew || time < table[at + FIRST_TIME]) {
            table[at + HASH] = hash;
            table[at + FIRST_TIME] = time;
            table[at + FIRST_SIZE] = size;
        }
        kept += isNew ? 1 : 0;
        while (kept > table.length / FIELDS / 4 * 3 && halvings < Long.SIZE) {
            makeRoom();
        }
    }

    /** One in so many things is kept. */
    long oneIn() {
        return 1L << halvings;
    }

    long distinct() {
        return kept * oneIn();
    }

    double sumOfLargestSizes() {
        return field(LARGEST_SIZE).asDoubleStream().sum() * oneIn();
    }

    double sumOfFirstSizes() {
        return field(FIRST_SIZE).asDoubleStream().sum() * oneIn();
    }

    /** The requests for each thing kept, in rising order. */
    long[] counts() {
        return field(COUNT).sorted().toArray();
    }

    private LongStream field(int field) {
        return IntStream.range(0, table.length / FIELDS)
                .filter(slot -> table[slot * FIELDS + COUNT] > 0)
                .mapToLong(slot -> table[slot * FIELDS + field]);
    }

    private void makeRoom() {
        boolean mayGrow = table.length / FIELDS < mostSlots;
        long[] next = new long[mayGrow ? 2 * table.length : table.length];
        halvings += mayGrow ? 0 : 1;
        kept = 0;
        for (int at = 0; at < table.length; at += FIELDS) {
            if (table[at + COUNT] > 0 && Long.numberOfLeadingZeros(table[at + HASH]) >= halvings) {
                System.arraycopy(table, at, next, find(next, table[at + HASH]), FIELDS);
                kept++;
            }
        }
        table = next;
    }

    private static int find(long[] table, long hash) {
        int mask = table.length / FIELDS - 1;
        int slot = (int) hash & mask;
        while (table[slot * FIELDS + COUNT] > 0 && table[slot * FIELDS + HASH] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot * FIELDS;
    }
}
