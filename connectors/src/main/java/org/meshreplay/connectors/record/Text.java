package org.meshreplay.connectors.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.meshreplay.model.Mix;

/**
 * A field's bytes, usually a view into a reader's buffer that holds until the reader's next call. Empty means
 * absent.
 */
public final class Text {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] own = new byte[0];
    private byte[] bytes = own;
    private int start;
    private int end;

    /** Points at part of {@code source} without copying it. */
    public void view(byte[] source, int from, int to) {
        bytes = source;
        start = from;
        end = to;
    }

    public void view(Text other) {
        view(other.bytes, other.start, other.end);
    }

    public void set(String text) {
        byte[] encoded = text.getBytes(UTF_8);
        view(encoded, 0, encoded.length);
    }

    public void clear() {
        end = start;
    }

    public Text append(byte[] source, int from, int to) {
        reserve(to - from);
        System.arraycopy(source, from, own, end, to - from);
        end += to - from;
        return this;
    }

    public Text append(Text other) {
        return append(other.bytes, other.start, other.end);
    }

    public Text append(char ascii) {
        reserve(1);
        own[end++] = (byte) ascii;
        return this;
    }

    /** Appends the decimal digits of a number that is not negative. */
    public Text appendNumber(long value) {
        int digits = 1;
        for (long power = 10; digits < 19 && value >= power; power *= 10) {
            digits++;
        }
        reserve(digits);
        long rest = value;
        for (int i = end + digits - 1; i >= end; i--) {
            own[i] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        end += digits;
        return this;
    }

    public Text appendAscii(String ascii) {
        reserve(ascii.length());
        for (int i = 0; i < ascii.length(); i++) {
            own[end++] = (byte) ascii.charAt(i);
        }
        return this;
    }

    /** Appends characters up to the first that is not ASCII, and returns where that is. */
    public int appendWhileAscii(char[] source, int from, int to) {
        reserve(to - from);
        int at = from;
        while (at < to && source[at] < 0x80) {
            own[end++] = (byte) source[at++];
        }
        return at;
    }

    /** A well-mixed hash that is 0 only for empty text. Saved state holds it, so it must never change. */
    public long hash64() {
        if (isEmpty()) {
            return 0;
        }
        long hash = length() * 0x9E3779B97F4A7C15L;
        int at = start;
        for (; at + Long.BYTES <= end; at += Long.BYTES) {
            hash = Mix.mix(hash ^ (long) WORDS.get(bytes, at));
        }
        long tail = 1;
        for (; at < end; at++) {
            tail = tail << 8 | (bytes[at] & 0xFF);
        }
        hash = Mix.mix(hash ^ tail);
        return hash == 0 ? 1 : hash;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    public int length() {
        return end - start;
    }

    public boolean isEmpty() {
        return end == start;
    }

    public boolean is(byte[] other) {
        return Arrays.equals(bytes, start, end, other, 0, other.length);
    }

    @Override
    public String toString() {
        return new String(bytes, start, length(), UTF_8);
    }

    /** Moves the content into this object's own array, with room for {@code more} bytes behind it. */
    private void reserve(int more) {
        int length = length();
        if (bytes != own || start != 0 || length + more > own.length) {
            byte[] target = length + more > own.length ? new byte[2 * (length + more)] : own;
            System.arraycopy(bytes, start, target, 0, length);
            own = target;
            view(target, 0, length);
        }
    }
}
