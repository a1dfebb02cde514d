package org.meshreplay.model;

import java.util.Arrays;

/** Sorts numbers that are in no order without comparing them, since no processor could predict those branches. */
@Internal
public final class RadixSort {
    private static final int MOST_DIGIT_BITS = 11;
    private static final int FEWEST = 64;

    private RadixSort() {}

    /** How often the values are moved. */
    public static int passes(int count, int bits) {
        int digitBits = Math.min(MOST_DIGIT_BITS, bitsOf(Math.max(FEWEST, count)));
        return (bits + digitBits - 1) / digitBits;
    }

    /** The bits that the numbers from 0 to {@code most} need. */
    public static int bitsOf(long most) {
        return Long.SIZE - Long.numberOfLeadingZeros(most);
    }

    /**
     * Returns the values in rising order, in the same array or another.
     *
     * @param values none is negative, and they are already in the order of their bits below {@code fromBit}
     * @param bits how many of the bits from there on any value has
     */
    public static long[] sorted(long[] values, int fromBit, int bits) {
        if (values.length < FEWEST || bits == 0) {
            Arrays.sort(values);
            return values;
        }
        int passes = passes(values.length, bits);
        int digitBits = (bits + passes - 1) / passes;
        long[] from = values;
        long[] into = new long[values.length];
        for (int pass = 0; pass < passes; pass++) {
            deal(from, into, fromBit + pass * digitBits, (1 << digitBits) - 1);
            long[] dealt = into;
            into = from;
            from = dealt;
        }
        return from;
    }

    private static void deal(long[] from, long[] into, int shift, int mask) {
        int[] next = new int[mask + 2];
        for (long value : from) {
            next[((int) (value >>> shift) & mask) + 1]++;
        }
        for (int digit = 1; digit <= mask; digit++) {
            next[digit] += next[digit - 1];
        }
        for (long value : from) {
            into[next[(int) (value >>> shift) & mask]++] = value;
        }
    }
}
