package org.meshreplay.connectors.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;

/**
 * A field's bytes, usually a view into a reader's buffer that holds until the reader's next call. Empty means
 * absent.
 */
public final class Text {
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
