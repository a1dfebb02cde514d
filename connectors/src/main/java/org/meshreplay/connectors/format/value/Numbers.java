package org.meshreplay.connectors.format.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings.DecimalMark;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** Reads numbers that are not negative: plain digits quickly, and a spreadsheet's spellings with care. */
public final class Numbers {
    /** For logs that programs write, where a point is always the decimal mark. */
    public static final Numbers PLAIN = new Numbers(DecimalMark.POINT, false);

    private static final long[] POWERS =
            LongStream.iterate(1, power -> power * 10).limit(19).toArray();
    private static final int SAFE_DIGITS = 18;
    private static final int LONGEST = 64;
    private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE);
    private static final Pattern UNGROUPED = Pattern.compile("\\+?(\\d+([.,]\\d*)?|[.,]\\d+)([eE][-+]?\\d{1,2})?");
    private static final Pattern GROUPED =
            Pattern.compile("[1-9]\\d{0,2}([., '\u2019])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");

    private final @Nullable DecimalMark mark;
    private final boolean doubtsPoints;

    private Numbers(@Nullable DecimalMark mark, boolean doubtsPoints) {
        this.mark = mark;
        this.doubtsPoints = doubtsPoints;
    }

    /** For a table, whose separator hints at its country: those with a decimal comma use semicolons. */
    public static Numbers forTable(@Nullable DecimalMark given, char separator) {
        DecimalMark mark = given == null && separator == ',' ? DecimalMark.POINT : given;
        return new Numbers(mark, mark == DecimalMark.COMMA || (mark == null && separator == ';'));
    }

    public long size(byte[] bytes, int from, int to) {
        return requireSize(whole("size", bytes, from, to), bytes, from, to);
    }

    /** A size that may have a fraction, as one that was averaged or scaled has. It is rounded. */
    @Internal
    public long roundedSize(byte[] bytes, int from, int to) {
        long size = digits(bytes, from, to);
        return requireSize(
                size >= 0
                        ? size
                        : spelled("size", bytes, from, to, true)
                                .min(LARGEST)
                                .setScale(0, RoundingMode.HALF_UP)
                                .longValue(),
                bytes,
                from,
                to);
    }

    /** A place in an object. */
    @Internal
    public long position(String field, byte[] bytes, int from, int to) {
        return Math.min(LogRecord.LARGEST_SIZE, whole(field, bytes, from, to));
    }

    /** Whether a size that has been read has a fraction. */
    @Internal
    public boolean hasFraction(byte[] bytes, int from, int to) {
        return spelled("size", bytes, from, to, true).stripTrailingZeros().scale() > 0;
    }

    private static long requireSize(long size, byte[] bytes, int from, int to) {
        if (size > LogRecord.LARGEST_SIZE) {
            throw Rejection.of("size", bytes, from, to, "is above 256 TiB");
        }
        return size;
    }

    public int status(byte[] bytes, int from, int to) {
        long status = whole("status", bytes, from, to);
        if (status > 999) {
            throw Rejection.of("status", bytes, from, to, "has more than three digits");
        }
        return (int) status;
    }

    /** A time or a duration in microseconds, from a number whose unit is 10 to the {@code exponent} of them. */
    public long micros(String field, byte[] bytes, int from, int to, int exponent) {
        long micros = plainMicros(bytes, from, to, exponent);
        if (micros < 0) {
            micros = spelled(field, bytes, from, to, false)
                    .movePointRight(exponent)
                    .min(LARGEST)
                    .longValue();
        }
        if (micros >= LogRecord.LATEST_TIME) {
            throw Rejection.of(field, bytes, from, to, "is too large");
        }
        return micros;
    }

    /** The value of up to 18 plain digits, or -1 for anything else. */
    public static long digits(byte[] bytes, int from, int to) {
        long value = 0;
        int faults = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            faults |= digit | (9 - digit);
            value = value * 10 + digit;
        }
        return faults < 0 || to == from || to - from > SAFE_DIGITS ? -1 : value;
    }

    BigDecimal spelled(String field, byte[] bytes, int from, int to, boolean whole) {
        String text = normalised(bytes, from, to);
        Matcher grouped = GROUPED.matcher(text);
        boolean isGrouped = grouped.matches();
        if (isGrouped && EITHER.matcher(text).matches()) {
            DecimalMark used = text.contains(".") ? DecimalMark.POINT : DecimalMark.COMMA;
            if (mark == null && (whole || used == DecimalMark.COMMA || doubtsPoints)) {
                throw Rejection.ambiguous(
                        "the " + field + " `" + text + "` may have a decimal mark or a thousands separator",
                        "Set `trace.decimal-mark` to point or comma.");
            }
            isGrouped = mark != null && mark != used;
        }
        if (isGrouped) {
            text = text.replace(grouped.group(1), "");
        } else if (!UNGROUPED.matcher(text).matches()) {
            throw Rejection.of(field, bytes, from, to, text.matches("-[\\d.,]+") ? "is negative" : "is not a number");
        }
        return new BigDecimal(text.replace(',', '.'));
    }

    public static boolean isNumber(byte[] bytes, int from, int to) {
        String text = normalised(bytes, from, to);
        return UNGROUPED.matcher(text).matches() || GROUPED.matcher(text).matches();
    }

    private long whole(String field, byte[] bytes, int from, int to) {
        long value = digits(bytes, from, to);
        if (value >= 0) {
            return value;
        }
        BigDecimal number = spelled(field, bytes, from, to, true);
        if (number.stripTrailingZeros().scale() > 0) {
            throw Rejection.of(field, bytes, from, to, "is not a whole number");
        }
        return number.min(LARGEST).longValue();
    }

    /** Reads digits with an optional point, and returns -1 for anything else. */
    long plainMicros(byte[] bytes, int from, int to, int exponent) {
        long value = 0;
        int at = from;
        for (int end = Math.min(to, exponent < 0 ? to + exponent : from + SAFE_DIGITS - exponent);
                at < end && Scan.isDigit(bytes[at]);
                at++) {
            value = value * 10 + bytes[at] - '0';
        }
        if (at == from || at - from > SAFE_DIGITS) {
            return -1;
        }
        if (exponent < 0) {
            return Scan.skipDigits(bytes, at, to) == to ? value : -1;
        }
        int decimals = 0;
        if (at < to && bytes[at] == '.' && !(doubtsPoints && at - from <= 3)) {
            for (at++; at < to && decimals < exponent && Scan.isDigit(bytes[at]); decimals++) {
                value = value * 10 + bytes[at++] - '0';
            }
            at = Scan.skipDigits(bytes, at, to);
        }
        return at == to ? value * POWERS[exponent - decimals] : -1;
    }

    /** Turns full-width digits and no-break spaces into plain ones. */
    private static String normalised(byte[] bytes, int from, int to) {
        return to - from > LONGEST
                ? ""
                : Normalizer.normalize(new String(bytes, from, to - from, UTF_8), Normalizer.Form.NFKC)
                        .strip();
    }
}
