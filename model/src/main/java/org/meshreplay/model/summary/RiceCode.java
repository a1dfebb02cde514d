package org.meshreplay.model.summary;

import java.nio.ByteBuffer;

/**
 * Codes distinct rising numbers below a bound close to their entropy. Each gap has its high part in unary, as ones and
 * then a zero, and then its low bits. Bits fill each byte from the highest.
 */
final class RiceCode {
    private RiceCode() {}

    /** The bits that the first {@code count} numbers take. */
    static long bits(long[] numbers, int count, long bound) {
        int low = lowBits(count, bound);
        long bits = (long) count * (low + 1);
        for (int i = 0; i < count; i++) {
            bits += gap(numbers, i) >>> low;
        }
        return bits;
    }

    /** The fewest bits that so many numbers can take. */
    static long leastBits(int count, long bound) {
        return (long) count * (lowBits(count, bound) + 1);
    }

    private static int lowBits(int count, long bound) {
        return count == 0 ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(bound / count);
    }

    private static long gap(long[] numbers, int i) {
        return i == 0 ? numbers[0] : numbers[i] - numbers[i - 1] - 1;
    }

    /** Appends to a buffer. Bounds are below 2^56. */
    static final class Writer {
        private final ByteBuffer out;
        private long pending;
        private int pendingBits;

        Writer(ByteBuffer out) {
            this.out = out;
        }

        void write(long[] numbers, int count, long bound) {
            int low = lowBits(count, bound);
            for (int i = 0; i < count; i++) {
                long gap = gap(numbers, i);
                for (long ones = gap >>> low; ones > 0; ones--) {
                    put(1, 1);
                }
                put(gap & ((1L << low) - 1), low + 1);
            }
        }

        /** Fills the last byte with zeros. */
        void finish() {
            put(0, -pendingBits & 7);
        }

        private void put(long value, int bits) {
            pending = pending << bits | value;
            for (pendingBits += bits; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
                out.put((byte) (pending >>> (pendingBits - Byte.SIZE)));
            }
        }
    }

    /** Reads from an offset of a buffer on. */
    static final class Reader {
        private final ByteBuffer in;
        private int next;
        private long pending;
        private int pendingBits;

        Reader(ByteBuffer in, int start) {
            this.in = in;
            next = start;
        }

        long[] read(int count, long bound) {
            int low = lowBits(count, bound);
            long[] numbers = new long[count];
            long last = -1;
            for (int i = 0; i < count; i++) {
                long high = 0;
                while (take(1) == 1) {
                    high++;
                }
                last += (high << low | take(low)) + 1;
                numbers[i] = last;
            }
            return numbers;
        }

        private long take(int bits) {
            for (; pendingBits < bits; pendingBits += Byte.SIZE) {
                pending = pending << Byte.SIZE | Byte.toUnsignedLong(in.get(next++));
            }
            pendingBits -= bits;
            return pending >>> pendingBits & ((1L << bits) - 1);
        }
    }
}
