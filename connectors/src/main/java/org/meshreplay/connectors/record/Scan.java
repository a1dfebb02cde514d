package org.meshreplay.connectors.record;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searches in part of a byte array, eight bytes at a time where that pays. A search that fails returns {@code to}. */
public final class Scan {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    private Scan() {}

    public static int find(byte[] bytes, int from, int to, int wanted) {
        return findEither(bytes, from, to, wanted, wanted);
    }

    public static int findEither(byte[] bytes, int from, int to, int one, int other) {
        int at = from;
        // A word may reach past `to`, as long as it stays inside the array.
        for (int last = Math.min(to, bytes.length - Long.BYTES + 1); at < last; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long found = zeroBytes(word ^ (one * ONES)) | zeroBytes(word ^ (other * ONES));
            if (found != 0) {
                return Math.min(to, at + (Long.numberOfTrailingZeros(found) >>> 3));
            }
        }
        while (at < to && bytes[at] != one && bytes[at] != other) {
            at++;
        }
        return Math.min(at, to);
    }

    /** Looks at up to eight bytes, and sets the top bit of byte i of the result if the i-th is one of the two. */
    public static long marks(byte[] bytes, int from, int to, int one, int other) {
        long word = 0;
        if (from + Long.BYTES <= bytes.length) {
            word = (long) WORDS.get(bytes, from);
        } else {
            for (int at = to - 1; at >= from; at--) {
                word = word << Byte.SIZE | (bytes[at] & 0xFF);
            }
        }
        long marks = zeroBytes(word ^ (one * ONES)) | zeroBytes(word ^ (other * ONES));
        return to - from >= Long.BYTES ? marks : marks & ((1L << (Byte.SIZE * (to - from))) - 1);
    }

    public static int find(byte[] bytes, int from, int to, String ascii) {
        int at = find(bytes, from, to, ascii.charAt(0));
        while (at < to && !startsWith(bytes, at, to, ascii)) {
            at = find(bytes, at + 1, to, ascii.charAt(0));
        }
        return at;
    }

    public static boolean contains(Text text, String ascii) {
        return find(text.bytes(), text.start(), text.end(), ascii) < text.end();
    }

    public static boolean startsWith(byte[] bytes, int from, int to, String ascii) {
        if (to - from < ascii.length()) {
            return false;
        }
        for (int i = 0; i < ascii.length(); i++) {
            if (bytes[from + i] != ascii.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    public static boolean startsWith(Text text, String ascii) {
        return startsWith(text.bytes(), text.start(), text.end(), ascii);
    }

    /** Like {@link #startsWith}, for a lower-case word that may be written in any case. */
    public static boolean startsWithWord(byte[] bytes, int from, int to, String word) {
        if (to - from < word.length()) {
            return false;
        }
        for (int i = 0; i < word.length(); i++) {
            if (lowerCase(bytes[from + i]) != word.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** The first place of a lower-case word that may be written in any case. */
    public static int findWord(byte[] bytes, int from, int to, String word) {
        int at = from;
        while (at < to && !startsWithWord(bytes, at, to, word)) {
            at++;
        }
        return at;
    }

    /** The first blank or tab. */
    public static int tokenEnd(byte[] bytes, int from, int to) {
        return findEither(bytes, from, to, ' ', '\t');
    }

    public static int skipBlanks(byte[] bytes, int from, int to) {
        // Mostly there is one blank or none, for which setting up the loop would cost more than the work.
        if (from + 1 < to && bytes[from + 1] > ' ') {
            return bytes[from] == ' ' || bytes[from] == '\t' ? from + 1 : from;
        }
        int at = from;
        while (at < to && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    public static int skipDigits(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && isDigit(bytes[at])) {
            at++;
        }
        return at;
    }

    public static boolean isDigit(int character) {
        return character >= '0' && character <= '9';
    }

    public static boolean isLetter(int character) {
        return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
    }

    public static char lowerCase(int character) {
        return (char) (character >= 'A' && character <= 'Z' ? character | 0x20 : character & 0xFF);
    }

    /** Whether this is nothing or the lone dash that logs write for nothing. */
    public static boolean isAbsent(byte[] bytes, int from, int to) {
        return to == from || (to == from + 1 && bytes[from] == '-');
    }

    /** Sets the top bit of each zero byte, and no other bit. */
    private static long zeroBytes(long word) {
        return ~(((word & ~HIGH_BITS) + ~HIGH_BITS) | word) & HIGH_BITS;
    }
}
