package org.meshreplay.connectors.format.template;

import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** What a variable's value looks like, which tells where it can end when no quotes do. */
@Internal
public enum Shape {
    /** Three digits or a dash. */
    STATUS,
    /** A number or a dash, or a list of them such as {@code 0.01, 0.02 : -}. */
    NUMBER,
    /** As its {@link TimePattern} says. */
    TIME,
    /** Never has a blank, unless it is a list such as {@code a, b : c}. */
    WORD,
    /** A word that ends at a slash. */
    HOST,
    /** Usually a word or a list of words. It holds other blanks only if the line fits no other way. */
    LIST,
    /** The same, but often empty. */
    QUERY,
    CONTENT_RANGE,
    HTTP_DATE,
    /** {@code GET /a HTTP/1.1}, or whatever else a client sent. */
    REQUEST,
    /** HAProxy's captured headers: text in braces, or nothing at all. */
    CAPTURES,
    /** Often has blanks. */
    TEXT;

    static final String PROTOCOL = " HTTP/";

    private static final int MOST_WORDS_IN_A_REQUEST = 8;
    private static final int HTTP_DATE_LENGTH = "Sun, 06 Nov 1994 08:49:37 GMT".length();

    /** Whether a value is more than a number or a time, so that in quotes it may be anything. */
    public boolean isText() {
        return compareTo(WORD) >= 0;
    }

    /** Whether a value may be any text. {@code loosely}, that is so for more shapes. */
    boolean isFree(boolean loosely) {
        return compareTo(loosely ? LIST : REQUEST) >= 0;
    }

    /** The nearest place where a value can end. */
    int nearestEnd(byte[] bytes, int from, int to) {
        return switch (this) {
            case CONTENT_RANGE -> Scan.startsWith(bytes, from, to, "bytes ") ? from + "bytes *".length() : from;
            case HTTP_DATE ->
                from + HTTP_DATE_LENGTH <= to && bytes[from + 3] == ',' && Scan.isLetter(bytes[from])
                        ? from + HTTP_DATE_LENGTH
                        : from;
            case REQUEST -> afterProtocol(bytes, from, to);
            case CAPTURES -> Scan.find(bytes, from, to, '}');
            default -> from;
        };
    }

    /** The furthest place where a usual value can end, given the nearest. */
    int furthestEnd(byte[] bytes, int nearest, int to) {
        return switch (this) {
            case STATUS -> Math.min(nearest + 3, number(bytes, nearest, to));
            case HOST -> Scan.findEither(bytes, nearest, Scan.tokenEnd(bytes, nearest, to), '/', '"');
            case NUMBER -> numbers(bytes, nearest, to);
            case WORD, LIST, QUERY, CONTENT_RANGE, HTTP_DATE -> words(bytes, nearest, to);
            case TIME, REQUEST, CAPTURES, TEXT -> to;
        };
    }

    static int afterTwoWords(byte[] bytes, int from, int to) {
        return Scan.tokenEnd(bytes, Math.min(to, Scan.tokenEnd(bytes, from, to) + 1), to);
    }

    /** A URL may hold a few blanks. */
    private static int afterProtocol(byte[] bytes, int from, int to) {
        int at = from;
        for (int words = 0;
                words < MOST_WORDS_IN_A_REQUEST && at < to && bytes[from] >= 'A' && bytes[from] <= 'Z';
                words++) {
            at = Scan.tokenEnd(bytes, at + 1, to);
            if (Scan.startsWith(bytes, at, to, PROTOCOL)) {
                return number(bytes, at + PROTOCOL.length(), to);
            }
        }
        return from;
    }

    private static int numbers(byte[] bytes, int from, int to) {
        int end = number(bytes, from, to);
        for (int next = nextItem(bytes, end, to);
                next > end && number(bytes, next, to) > next;
                next = nextItem(bytes, end, to)) {
            end = number(bytes, next, to);
        }
        return end;
    }

    private static int number(byte[] bytes, int from, int to) {
        int digits = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
        int end = Scan.skipDigits(bytes, digits, to);
        return end > digits && end + 1 < to && bytes[end] == '.' && Scan.isDigit(bytes[end + 1])
                ? Scan.skipDigits(bytes, end + 1, to)
                : end;
    }

    private static int words(byte[] bytes, int from, int to) {
        int end = Scan.tokenEnd(bytes, from, to);
        while (end > from
                && end + 2 < to
                && bytes[end] == ' '
                && (bytes[end - 1] == ',' || nextItem(bytes, end, to) > end)) {
            end = Scan.tokenEnd(bytes, Math.max(end + 1, nextItem(bytes, end, to)), to);
        }
        return end;
    }

    /** nginx puts a comma between the servers that it tried, and a colon between their groups. */
    static int nextItem(byte[] bytes, int at, int to) {
        if (at + 2 >= to) {
            return at;
        }
        if (bytes[at] == ',') {
            return bytes[at + 1] == ' ' ? at + 2 : at;
        }
        return bytes[at + 1] == ':' && bytes[at] == ' ' && bytes[at + 2] == ' ' ? at + 3 : at;
    }
}
