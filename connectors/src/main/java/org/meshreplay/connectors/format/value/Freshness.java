package org.meshreplay.connectors.format.value;

import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import java.time.ZoneOffset;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** Reads an object's version and lifetime from the headers of its response. */
@Internal
public final class Freshness {
    /** RFC 9111 caps a number of seconds here. */
    private static final long MOST_SECONDS = 1L << 31;

    private static final String MAX_AGE = "max-age=";

    private Freshness() {}

    /** Sets the version from an ETag or a Last-Modified, unless there is one. Compression only makes an ETag weak. */
    public static void applyVersion(byte[] bytes, int from, int to, LogRecord into) {
        if (!into.version.isEmpty() || Scan.isAbsent(bytes, from, to)) {
            return;
        }
        int start = Scan.startsWith(bytes, from, to, "W/") ? from + 2 : from;
        if (Scan.startsWith(bytes, start, to, "\\x22") && to - start >= 8) {
            // nginx spells a quote so even in JSON, unless it is told to escape for that.
            into.version.append('"').append(bytes, start + 4, to - 4).append('"');
        } else {
            into.version.view(bytes, start, to);
        }
        into.versionIsHint = true;
    }

    /** Sets the lifetime from a Cache-Control header, unless there is one. */
    public static void applyCacheControl(byte[] bytes, int from, int to, LogRecord into) {
        setLifetime(maxAgeMicros(bytes, from, to), into);
    }

    /** Most values are just {@code max-age=N}. For any other this gives ABSENT. */
    static long loneMaxAge(byte[] bytes, int from, int to) {
        return Scan.startsWith(bytes, from, to, MAX_AGE) ? secondsAsMicros(bytes, from + MAX_AGE.length(), to) : ABSENT;
    }

    /** A shared cache goes by s-maxage where there is one. */
    static long maxAgeMicros(byte[] bytes, int from, int to) {
        long micros = loneMaxAge(bytes, from, to);
        if (micros != ABSENT) {
            return micros;
        }
        for (int equals = Scan.find(bytes, from, to, '=');
                equals < to;
                equals = Scan.find(bytes, equals + 1, to, '=')) {
            boolean shared = endsWith(bytes, from, equals, "s-maxage");
            if (shared || (micros == ABSENT && endsWith(bytes, from, equals, "max-age"))) {
                int value = equals + 1 < to && bytes[equals + 1] == '"' ? equals + 2 : equals + 1;
                micros = secondsAsMicros(bytes, value, Scan.skipDigits(bytes, value, to));
                if (shared) {
                    break;
                }
            }
        }
        return micros;
    }

    /**
     * Sets the lifetime from an Expires header, unless there is one. It counts from the Date header, or else from the
     * request less the response's age. What is no date means that the response has expired.
     *
     * @param date the value of the Date header, which may be empty
     */
    public static void applyExpires(Text expires, Text date, LogRecord into) {
        if (into.ttlMicros == ABSENT) {
            long sent = httpDate(date);
            long since = sent != ABSENT ? sent : into.time - into.time % Units.SECOND - Math.max(0, into.ageMicros);
            setLifetime(Math.max(0, httpDate(expires) - Math.max(0, since)), into);
        }
    }

    /** An Age header, or ABSENT if it is no number. Fastly's has a fraction. */
    public static long ageMicros(byte[] bytes, int from, int to) {
        return Math.min(MOST_SECONDS * Units.SECOND, Numbers.PLAIN.plainMicros(bytes, from, to, 6));
    }

    /** Whole seconds as microseconds, or ABSENT for anything else. */
    private static long secondsAsMicros(byte[] bytes, int from, int to) {
        long seconds = Numbers.digits(bytes, from, to);
        if (seconds < 0 && (from == to || Scan.skipDigits(bytes, from, to) < to)) {
            return ABSENT;
        }
        return (seconds < 0 ? MOST_SECONDS : Math.min(seconds, MOST_SECONDS)) * Units.SECOND;
    }

    private static void setLifetime(long micros, LogRecord into) {
        if (into.ttlMicros == ABSENT && micros != ABSENT) {
            into.ttlMicros = micros;
            into.ttlIsHint = true;
        }
    }

    private static boolean endsWith(byte[] bytes, int from, int to, String word) {
        return to - from >= word.length() && Scan.startsWithWord(bytes, to - word.length(), to, word);
    }

    private static long httpDate(Text text) {
        try {
            return text.isEmpty()
                    ? ABSENT
                    : new Dates(ZoneOffset.UTC, null, false).micros(text.bytes(), text.start(), text.end());
        } catch (Rejection noDate) {
            return ABSENT;
        }
    }
}
