package org.meshreplay.model.summary;

import java.nio.ByteBuffer;

/**
 * One update of a Golomb summary; docs/model.md has its wire format. A whole update adds every slot to an empty set.
 *
 * @param slots all slots are below this
 * @param before how many slots the set that it changes has
 */
record GolombUpdate(boolean whole, long slots, int before, long[] removedRanks, long[] added) {
    static final int HEADER_BYTES = 40;

    private static final byte OPCODE = 19;
    private static final int FLAGS_AT = 8;
    private static final int SLOTS_AT = 20;
    private static final int COUNTS_AT = 28;

    static GolombUpdate whole(long slots, long[] present) {
        return new GolombUpdate(true, slots, 0, new long[0], present);
    }

    static long bytesFor(long bits) {
        return HEADER_BYTES + (bits + 7) / Byte.SIZE;
    }

    static GolombUpdate read(ByteBuffer in, int start) {
        long slots = in.getLong(start + SLOTS_AT);
        int before = in.getInt(start + COUNTS_AT);
        RiceCode.Reader bits = new RiceCode.Reader(in, start + HEADER_BYTES);
        return new GolombUpdate(
                in.getInt(start + FLAGS_AT) != 0,
                slots,
                before,
                bits.read(in.getInt(start + COUNTS_AT + Integer.BYTES), before),
                bits.read(in.getInt(start + COUNTS_AT + 2 * Integer.BYTES), slots));
    }

    long bytes() {
        return bytesFor(
                RiceCode.bits(removedRanks, removedRanks.length, before) + RiceCode.bits(added, added.length, slots));
    }

    void write(int sender, long number, ByteBuffer out) {
        int start = out.position();
        IcpHeader.put(out, OPCODE, number, whole ? 1 : 0, sender);
        out.putLong(slots).putInt(before).putInt(removedRanks.length).putInt(added.length);
        RiceCode.Writer bits = new RiceCode.Writer(out);
        bits.write(removedRanks, removedRanks.length, before);
        bits.write(added, added.length, slots);
        bits.finish();
        IcpHeader.finish(out, start);
    }
}
