package org.meshreplay.model.summary;

import java.nio.ByteBuffer;
import java.util.function.IntToLongFunction;

/**
 * Codes distinct rising numbers below a bound close to their entropy. Each gap has its high part in unary, as ones and
 * then a zero, and then its low bits. Bits fill each byte from the highest.
 */
final class RiceCode {
    /** What a long holds beside the bits of a byte that is not yet full. */
    private static final int MOST_BITS_AT_ONCE = Long.SIZE - 7;

    private RiceCode() {}

    /** The bits that the first {@code count} numbers take. */
    static long bits(long[] numbers, int count, long bound) {
        return bits(i -> numbers[i], count, bound);
    }

    static long bits(IntToLongFunction numbers, int count, long bound) {
        int low = lowBits(count, bound);
        long bits = (long) count * (low + 1);
        long last = -1;
        for (int i = 0; i < count; i++) {
            long number = numbers.applyAsLong(i);
            bits += (number - last - 1) >>> low;
            last = number;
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
                long ones = gap >>> low;
                // Nearly always, a gap's ones fit into one step with the rest.
                for (; ones > 0 && ones + low >= MOST_BITS_AT_ONCE; ones--) {
                    put(1, 1);
                }
                put(((1L << ones) - 1) << (low + 1) | (gap & ((1L << low) - 1)), (int) ones + low + 1);
            }
        }

        /** Fills the last byte with zeros. */
        void finish() {
            put(0, -pendingBits & 7);
        }

        private void put(long value, int bits) {
            pending = pending << bits | value;
            pendingBits += bits;
            if (out.remaining() >= Long.BYTES) {
                out.putLong(out.position(), pending << -pendingBits).position(out.position() + pendingBits / Byte.SIZE);
                pendingBits %= Byte.SIZE;
            }
            for (; pendingBits >= Byte.SIZE; pendingBits -= Byte.SIZE) {
                out.put((byte) (pending >>> (pendingBits - Byte.SIZE)));
            }
        }
    }

    /** Reads from an offset of a buffer on. */
    static final class Reader {
        private final ByteBuffer in;

        /** In bits. */
        private long position;

        Reader(ByteBuffer in, int start) {
            this.in = in;
            position = (long) start * Byte.SIZE;
        }

        long[] read(int count, long bound) {
            int low = lowBits(count, bound);
            long[] numbers = new long[count];
            long last = -1;
            for (int i = 0; i < count; i++) {
                long high = 0;
                int ones;
                do {
                    ones = Math.min(MOST_BITS_AT_ONCE, Long.numberOfLeadingZeros(~peek()));
                    high += ones;
                    position += ones;
                } while (ones == MOST_BITS_AT_ONCE);
                // The zero that ends the ones is read with the low bits.
                last += (high << low | peek() >>> (Long.SIZE - 1 - low)) + 1;
                position += low + 1;
                numbers[i] = last;
            }
            return numbers;
        }

        /** At least {@link #MOST_BITS_AT_ONCE} bits from the position on, from the highest, with zeros past the buffer's end. */
        private long peek() {
            int first = (int) (position >>> 3);
            if (first + Long.BYTES <= in.limit()) {
                return in.getLong(first) << (position & 7);
            }
            long word = 0;
            for (int at = first; at < first + Long.BYTES; at++) {
                word = word << Byte.SIZE | (at < in.limit() ? Byte.toUnsignedLong(in.get(at)) : 0);
            }
            return word << (position & 7);
        }
    }
}
