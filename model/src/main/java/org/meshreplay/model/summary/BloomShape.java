package org.meshreplay.model.summary;

import org.meshreplay.model.Mix;

/** The size of a Bloom filter, and the positions that an object has in it. */
public final class BloomShape {
    public static final int MOST_HASHES = 32;

    private final int bits;
    private final int hashes;

    /** 2^64 / bits, rounded up, which turns each modulo into two multiplications. */
    private final long reciprocal;

    public BloomShape(int bits, int hashes) {
        this.bits = bits;
        this.hashes = hashes;
        reciprocal = Long.divideUnsigned(-1L, bits) + 1;
    }

    public int bits() {
        return bits;
    }

    public int hashes() {
        return hashes;
    }

    /** The bytes of the filter as a bitmap. */
    public long bytes() {
        return (bits + 7L) / 8;
    }

    /** Writes the object's positions into {@code into}, which has room for at least four. */
    public void positions(long high, long low, int[] into, int at) {
        into[at] = modulo(high >>> 32);
        into[at + 1] = modulo(high & 0xFFFF_FFFFL);
        into[at + 2] = modulo(low >>> 32);
        into[at + 3] = modulo(low & 0xFFFF_FFFFL);
        for (int i = 4; i < hashes; i++) {
            into[at + i] = modulo(Mix.mix(high + i) >>> 32);
        }
    }

    private int modulo(long word) {
        long fraction = reciprocal * word;
        return (int) (Math.multiplyHigh(fraction, bits) + (fraction >> 63 & bits));
    }
}
