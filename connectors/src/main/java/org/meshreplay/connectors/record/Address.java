package org.meshreplay.connectors.record;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * An IPv4 or IPv6 address, as 128 bits. IPv4 is held in its IPv6-mapped form, so {@code ::ffff:10.0.0.1} equals
 * {@code 10.0.0.1}.
 */
public record Address(long high, long low) implements Comparable<Address>, Serializable {
    private static final long V4_MARK = 0xFFFFL << 32;
    private static final int GROUPS = 8;
    private static final int LONGEST_TEXT = 64;

    /** Reads a literal address, and returns null for anything else. It never looks a name up. */
    public static @Nullable Address parse(Text text) {
        long v4 = parseV4(text.bytes(), text.start(), text.end());
        if (v4 >= 0) {
            return new Address(0, V4_MARK | v4);
        }
        boolean hasColon = Scan.find(text.bytes(), text.start(), text.end(), ':') < text.end();
        return hasColon && text.length() <= LONGEST_TEXT ? parseV6(text.bytes(), text.start(), text.end()) : null;
    }

    public boolean isV4() {
        return high == 0 && (low & -1L << 32) == V4_MARK;
    }

    /** The first address of the network with this prefix, counted in the address's own 32 or 128 bits. */
    public Address masked(int prefixBits) {
        int kept = keptBits(prefixBits);
        return new Address(high & topBits(kept), low & topBits(kept - Long.SIZE));
    }

    /** The last address of the network with this prefix. */
    Address filled(int prefixBits) {
        int kept = keptBits(prefixBits);
        return new Address(high | ~topBits(kept), low | ~topBits(kept - Long.SIZE));
    }

    @Override
    public int compareTo(Address other) {
        return high != other.high ? Long.compareUnsigned(high, other.high) : Long.compareUnsigned(low, other.low);
    }

    @Override
    public String toString() {
        if (isV4()) {
            return (low >>> 24 & 0xFF) + "." + (low >>> 16 & 0xFF) + "." + (low >>> 8 & 0xFF) + "." + (low & 0xFF);
        }
        StringBuilder groups = new StringBuilder(":");
        for (int i = 0; i < GROUPS; i++) {
            groups.append(Long.toHexString((i < 4 ? high : low) >>> (48 - 16 * (i % 4)) & 0xFFFF))
                    .append(':');
        }
        for (int zeros = GROUPS; zeros >= 2; zeros--) {
            String run = ":0".repeat(zeros) + ":";
            int at = groups.indexOf(run);
            if (at >= 0) {
                int after = at + run.length();
                return groups.substring(Math.min(1, at), at) + "::"
                        + groups.substring(after, Math.max(after, groups.length() - 1));
            }
        }
        return groups.substring(1, groups.length() - 1);
    }

    private int keptBits(int prefixBits) {
        return isV4() ? prefixBits + 96 : prefixBits;
    }

    private static long topBits(int count) {
        return count <= 0 ? 0 : count >= Long.SIZE ? -1L : -1L << (Long.SIZE - count);
    }

    private static long parseV4(byte[] bytes, int from, int to) {
        long address = 0;
        int at = from;
        for (int part = 0; part < 4; part++) {
            int first = at;
            int value = 0;
            while (at < to && at - first < 3 && Scan.isDigit(bytes[at])) {
                value = value * 10 + bytes[at++] - '0';
            }
            boolean closed = part == 3 ? at == to : at < to && bytes[at] == '.';
            if (at == first || value > 255 || !closed) {
                return -1;
            }
            address = address << 8 | value;
            at++;
        }
        return address;
    }

    private static @Nullable Address parseV6(byte[] bytes, int from, int to) {
        boolean bracketed = bytes[from] == '[' && bytes[to - 1] == ']';
        int start = bracketed ? from + 1 : from;
        int end = Scan.find(bytes, start, bracketed ? to - 1 : to, '%');
        int gap = Scan.find(bytes, start, end, "::");
        ByteBuffer head = groups(bytes, start, gap);
        ByteBuffer tail = groups(bytes, Math.min(gap + 2, end), end);
        if (head == null || tail == null) {
            return null;
        }
        int given = head.position() + tail.position();
        if (gap < end ? given >= 2 * GROUPS : given != 2 * GROUPS) {
            return null;
        }
        head.put(2 * GROUPS - tail.position(), tail, 0, tail.position());
        return new Address(head.getLong(0), head.getLong(Long.BYTES));
    }

    private static @Nullable ByteBuffer groups(byte[] bytes, int from, int to) {
        ByteBuffer groups = ByteBuffer.allocate(2 * LONGEST_TEXT);
        for (int at = from; from < to && at <= to; ) {
            int end = Scan.find(bytes, at, to, ':');
            long v4 = end == to ? parseV4(bytes, at, end) : -1;
            int group = hex(bytes, at, end);
            if (v4 >= 0) {
                groups.putInt((int) v4);
            } else if (group >= 0) {
                groups.putShort((short) group);
            } else {
                return null;
            }
            at = end + 1;
        }
        return groups;
    }

    private static int hex(byte[] bytes, int from, int to) {
        int value = 0;
        for (int at = from; at < to; at++) {
            if (!HexFormat.isHexDigit(bytes[at])) {
                return -1;
            }
            value = value << 4 | HexFormat.fromHexDigit(bytes[at]);
        }
        return to == from || to - from > 4 ? -1 : value;
    }
}
