package org.meshreplay.model.summary;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Summary Cache's ICP_OP_DIRUPDATE message, in network byte order: the ICP version 2 header; the filter's hash count,
 * bits per hash and size; the number of entries; and for each entry its new value above its 31-bit position.
 */
final class DirUpdate {
    static final int HEADER_BYTES = 32;
    static final int ENTRY_BYTES = 4;

    private static final byte OPCODE = 20;

    private static final int COUNT_AT = 28;
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

    private DirUpdate() {}

    static long wholeBytes(BloomShape shape) {
        return HEADER_BYTES + shape.bytes();
    }

    static void putHeader(ByteBuffer out, int sender, long number, BloomShape shape) {
        IcpHeader.put(out, OPCODE, number, 0, sender);
        out.putShort((short) shape.hashes())
                .putShort((short) Integer.SIZE)
                .putInt(shape.bits())
                .putInt(0);
    }

    static void putEntry(ByteBuffer out, int position, boolean set) {
        out.putInt((set ? Integer.MIN_VALUE : 0) | position);
    }

    /** Completes the message that starts at {@code start}. */
    static void finish(ByteBuffer out, int start) {
        int length = out.position() - start;
        IcpHeader.finish(out, start);
        out.putInt(start + COUNT_AT, (length - HEADER_BYTES) / ENTRY_BYTES);
    }

    static int entryCount(byte[] in, int start) {
        return (int) INTS.get(in, start + COUNT_AT);
    }

    static int entry(byte[] in, int start, int index) {
        return (int) INTS.get(in, start + HEADER_BYTES + index * ENTRY_BYTES);
    }

    static int position(int entry) {
        return entry & Integer.MAX_VALUE;
    }

    /** The entry's new value, 0 or 1. */
    static long value(int entry) {
        return Integer.toUnsignedLong(entry) >>> 31;
    }
}
