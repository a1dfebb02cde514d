package org.meshreplay.connectors.format.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** How a server writes the bytes that would break its line. */
@Internal
public enum Escaping {
    NONE,
    /** C's and JSON's escapes, and nginx's hexadecimal ones. A quote never stands bare. */
    BACKSLASH,
    PERCENT;

    private static final String LETTERS = "nrtbfv";
    private static final String CONTROLS = "\n\r\t\b\f\13";

    public boolean occursIn(byte[] bytes, int from, int to) {
        return first(bytes, from, to) < to;
    }

    /** Undoes the escapes where they stand, and returns the new end. What is no escape stays as it is. */
    public int undo(byte[] bytes, int from, int to) {
        int out = first(bytes, from, to);
        for (int at = out; at < to; ) {
            boolean backslash = this == BACKSLASH && bytes[at] == '\\' && at + 1 < to;
            int digits = this == PERCENT && bytes[at] == '%' ? at + 1 : backslash && bytes[at + 1] == 'x' ? at + 2 : to;
            int code = hex(bytes, digits, 2, to);
            if (code >= 0) {
                bytes[out++] = (byte) code;
                at = digits + 2;
            } else if (backslash && unitAt(bytes, at, to) >= 0) {
                StringBuilder units = new StringBuilder();
                for (; unitAt(bytes, at, to) >= 0; at += 6) {
                    units.append((char) unitAt(bytes, at, to));
                }
                byte[] encoded = units.toString().getBytes(UTF_8);
                System.arraycopy(encoded, 0, bytes, out, encoded.length);
                out += encoded.length;
            } else {
                int meant = backslash ? meantBy(bytes[at + 1]) : -1;
                bytes[out++] = meant < 0 ? bytes[at] : (byte) meant;
                at += meant < 0 ? 1 : 2;
            }
        }
        return out;
    }

    private int first(byte[] bytes, int from, int to) {
        return this == NONE || to - from < 2 ? to : Scan.find(bytes, from, to, this == PERCENT ? '%' : '\\');
    }

    private static int meantBy(byte afterBackslash) {
        int letter = LETTERS.indexOf(afterBackslash);
        return letter >= 0 ? CONTROLS.charAt(letter) : "\"\\/]".indexOf(afterBackslash) >= 0 ? afterBackslash : -1;
    }

    /** The UTF-16 unit of a JSON escape, or -1. */
    private static int unitAt(byte[] bytes, int at, int to) {
        return at + 1 < to && bytes[at] == '\\' && bytes[at + 1] == 'u' ? hex(bytes, at + 2, 4, to) : -1;
    }

    private static int hex(byte[] bytes, int from, int count, int to) {
        int value = 0;
        for (int at = from; at < from + count; at++) {
            if (at >= to || !HexFormat.isHexDigit(bytes[at])) {
                return -1;
            }
            value = value << 4 | HexFormat.fromHexDigit(bytes[at]);
        }
        return value;
    }
}
