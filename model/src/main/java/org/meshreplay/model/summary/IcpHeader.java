package org.meshreplay.model.summary;

import java.nio.ByteBuffer;

/** The 20 bytes with which every message of ICP version 2 starts, in network byte order. */
final class IcpHeader {
    private static final byte VERSION = 2;
    private static final int LENGTH_AT = 2;
    private static final int LONGEST = 0xFFFF;

    private IcpHeader() {}

    /** The proxy's number stands where ICP has the sender's address. */
    static void put(ByteBuffer out, byte opcode, long number, int options, int sender) {
        out.put(opcode)
                .put(VERSION)
                .putShort((short) 0)
                .putInt((int) number)
                .putInt(options)
                .putInt(0)
                .putInt(sender);
    }

    /** Completes the message that starts at {@code start}. One too long for the length field has its highest value. */
    static void finish(ByteBuffer out, int start) {
        out.putShort(start + LENGTH_AT, (short) Math.min(out.position() - start, LONGEST));
    }
}
