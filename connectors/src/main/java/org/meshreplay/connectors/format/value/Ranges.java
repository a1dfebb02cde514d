package org.meshreplay.connectors.format.value;

import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Reads which bytes of an object a request was for. Clients send anything, so nothing here rejects a line. */
@Internal
public final class Ranges {
    private static final int WHOLE = 200;
    private static final int UNSATISFIABLE = 416;

    private Ranges() {}

    /** A Range header: {@code bytes=0-99}, {@code bytes=100-} or {@code bytes=-5}. Some logs leave out the unit. */
    public static void applyRange(byte[] bytes, int from, int to, LogRecord into) {
        int start = afterUnit(bytes, from, to);
        int dash = Scan.find(bytes, start, to, '-');
        long first = position(bytes, start, dash);
        long last = position(bytes, Math.min(to, dash + 1), to);
        if (dash == start && last > 0) {
            into.suffixBytes = last;
        } else if (first >= 0 && (dash + 1 == to || last >= first)) {
            into.rangeFirst = first;
            into.rangeLast = last;
        } else {
            into.badRange = true;
        }
    }

    /** A Content-Range header, such as {@code bytes 0-99/1000}, which overrules what was asked for. */
    public static void applyContentRange(byte[] bytes, int from, int to, LogRecord into) {
        int start = afterUnit(bytes, from, to);
        int slash = Scan.find(bytes, start, to, '/');
        int dash = Scan.find(bytes, start, slash, '-');
        long first = position(bytes, start, dash);
        long last = position(bytes, Math.min(slash, dash + 1), slash);
        long length = position(bytes, Math.min(to, slash + 1), to);
        if (length >= 0) {
            into.length = length;
        }
        if (first >= 0 && last >= first) {
            into.rangeFirst = first;
            into.rangeLast = last;
            into.badRange = false;
        } else {
            into.badRange = true;
        }
    }

    /** Makes the range that which was served, once the status and the length are known. */
    public static void settle(LogRecord into) {
        if (into.length >= 0 && into.suffixBytes > 0 && into.rangeFirst == ABSENT) {
            into.rangeFirst = Math.max(0, into.length - into.suffixBytes);
        }
        if (into.length >= 0 && into.rangeFirst >= 0) {
            into.badRange |= into.rangeFirst >= into.length;
            into.rangeLast = into.rangeLast == ABSENT ? into.length - 1 : Math.min(into.rangeLast, into.length - 1);
        }
        into.badRange |= into.status == UNSATISFIABLE;
        // A server may ignore a range and send the whole object.
        if (into.badRange || into.status == WHOLE) {
            into.rangeFirst = ABSENT;
            into.rangeLast = ABSENT;
            into.suffixBytes = ABSENT;
        }
    }

    /** A place in an object, or ABSENT for anything else. */
    private static long position(byte[] bytes, int from, int to) {
        long value = Numbers.digits(bytes, Scan.skipBlanks(bytes, from, to), to);
        return value > LogRecord.LARGEST_SIZE ? LogRecord.LARGEST_SIZE : value;
    }

    private static int afterUnit(byte[] bytes, int from, int to) {
        int at = Scan.startsWithWord(bytes, from, to, "bytes") ? from + "bytes".length() : from;
        while (at < to && (bytes[at] == ' ' || bytes[at] == '=')) {
            at++;
        }
        return at;
    }
}
