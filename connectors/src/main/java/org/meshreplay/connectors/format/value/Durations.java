package org.meshreplay.connectors.format.value;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.meshreplay.connectors.record.LogRecord.ABSENT;

import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Reads how long something took: a number, one with its unit such as {@code 0.24s}, or nginx's list of them. */
@Internal
public final class Durations {
    /** The exponent of a field whose unit is not known. Only values that carry their own are then read. */
    public static final int UNKNOWN_UNIT = Integer.MIN_VALUE;

    private static final Set<String> NOT_AVAILABLE =
            Set.of("-", "-1", "-1.000", "na", "n/a", "nan", "null", "none", "#n/a", "");
    private static final Map<String, Integer> EXPONENTS =
            Map.of("s", 6, "ms", 3, "us", 0, "\u00b5s", 0, "\u03bcs", 0, "ns", -3);
    private static final Pattern SEPARATOR = Pattern.compile(", | : ");
    private static final Pattern WITH_UNIT = Pattern.compile("([\\d.]++) ?([a-z\u00b5\u03bc]{1,2})");

    private Durations() {}

    /** Microseconds or ABSENT, from a value whose unit is 10 to the {@code exponent} of them. A list is summed. */
    public static long micros(String field, byte[] bytes, int from, int to, int exponent, Numbers numbers) {
        long micros = exponent == UNKNOWN_UNIT ? ABSENT : numbers.plainMicros(bytes, from, to, exponent);
        if (micros >= 0 && micros < LogRecord.LATEST_TIME) {
            return micros;
        }
        long sum = ABSENT;
        for (String item : SEPARATOR.split(new String(bytes, from, to - from, UTF_8), -1)) {
            Matcher withUnit = WITH_UNIT.matcher(item);
            Integer own = withUnit.matches() ? EXPONENTS.get(withUnit.group(2)) : null;
            if (own != null || (exponent != UNKNOWN_UNIT && !NOT_AVAILABLE.contains(item.toLowerCase(Locale.ROOT)))) {
                byte[] number = (own == null ? item : withUnit.group(1)).getBytes(UTF_8);
                sum = Math.min(
                        LogRecord.LATEST_TIME - 1,
                        Math.max(0, sum)
                                + numbers.micros(field, number, 0, number.length, own == null ? exponent : own));
            }
        }
        return sum;
    }

    /** Whether a value starts as a duration does, or says that there is none. */
    public static boolean looksLikeOne(byte[] bytes, int from, int to) {
        int digit = Scan.isDigit(bytes[from]) || from + 1 == to ? from : from + 1;
        return Scan.isDigit(bytes[digit])
                || bytes[from] == '-'
                || NOT_AVAILABLE.contains(new String(bytes, from, to - from, UTF_8).toLowerCase(Locale.ROOT));
    }
}
