package org.meshreplay.connectors.format.value;

/** Tells UTF-8 from other bytes, which logs may hold anywhere. */
public final class Utf8 {
    private Utf8() {}

    /** The length of the well-formed character at {@code at}, or 0 if there is none. */
    public static int characterLength(byte[] bytes, int at, int to) {
        int lead = bytes[at] & 0xFF;
        if (lead < 0x80) {
            return 1;
        }
        int length = lead < 0xC2 || lead > 0xF4 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (length == 0 || at + length > to) {
            return 0;
        }
        int code = lead & (0x7F >> length);
        for (int i = 1; i < length; i++) {
            if ((bytes[at + i] & 0xC0) != 0x80) {
                return 0;
            }
            code = code << 6 | (bytes[at + i] & 0x3F);
        }
        return isShortestForm(code, length) ? length : 0;
    }

    public static boolean isAscii(byte[] bytes, int from, int to) {
        int all = 0;
        for (int at = from; at < to; at++) {
            all |= bytes[at];
        }
        return all >= 0;
    }

    public static boolean isValid(byte[] bytes, int from, int to) {
        for (int at = from; at < to; ) {
            int length = characterLength(bytes, at, to);
            if (length == 0) {
                return false;
            }
            at += length;
        }
        return true;
    }

    private static boolean isShortestForm(int code, int length) {
        return switch (length) {
            case 3 -> code >= 0x800 && !Character.isSurrogate((char) code);
            case 4 -> code >= 0x10000 && code <= Character.MAX_CODE_POINT;
            default -> true;
        };
    }
}
