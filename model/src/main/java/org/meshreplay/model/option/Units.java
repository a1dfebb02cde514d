package org.meshreplay.model.option;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.meshreplay.model.Internal;

/** Reads and writes sizes and times as a study spells them. */
public final class Units {
    public static final long MILLISECOND = 1_000;
    public static final long SECOND = 1_000_000;

    private static final Pattern DECIMAL =
            Pattern.compile("-?(\\d[\\d_]{0,30}(\\.\\d{0,30})?|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");
    private static final Pattern QUANTITY = Pattern.compile("([\\d._]+) *([A-Za-z/]*)");
    private static final Map<String, Long> SIZES = Map.of(
            "",
            1L,
            "B",
            1L,
            "KB",
            1_000L,
            "MB",
            1_000_000L,
            "GB",
            1_000_000_000L,
            "TB",
            1_000_000_000_000L,
            "KiB",
            1L << 10,
            "MiB",
            1L << 20,
            "GiB",
            1L << 30,
            "TiB",
            1L << 40);
    private static final Map<String, Long> TIMES =
            Map.of("ms", MILLISECOND, "s", SECOND, "m", 60 * SECOND, "h", 3_600 * SECOND, "d", 86_400 * SECOND);

    private static final Map<String, Long> RATES =
            Map.of("bit/s", 1L, "kbit/s", 1_000L, "Mbit/s", 1_000_000L, "Gbit/s", 1_000_000_000L);

    /** Keeps sums of a few values, and a time added to a date, far from overflow. */
    private static final BigDecimal LARGEST = BigDecimal.valueOf(1L << 56);

    private Units() {}

    public static long bytes(String text) {
        return quantity(text, SIZES);
    }

    public static long micros(String text) {
        return text.equals("0") ? 0 : quantity(text, TIMES);
    }

    /** A rate above 0, such as "2Mbit/s". */
    @Internal
    public static long bitsPerSecond(String text) {
        long rate = quantity(text, RATES);
        Values.require(rate > 0);
        return rate;
    }

    public static long whole(String text) {
        try {
            return decimal(text).longValueExact();
        } catch (ArithmeticException notWhole) {
            throw new IllegalArgumentException(null, notWhole);
        }
    }

    public static BigDecimal decimal(String text) {
        Values.require(DECIMAL.matcher(text).matches());
        return new BigDecimal(text.replace("_", ""));
    }

    /** A size for people to read, such as "1.5 MiB". */
    public static String formatBytes(double bytes) {
        List<String> names = List.of("B", "KiB", "MiB", "GiB", "TiB");
        int unit = 0;
        double value = bytes;
        while (value >= 1024 && unit < names.size() - 1) {
            value /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, unit == 0 ? "%.0f %s" : "%.1f %s", value, names.get(unit));
    }

    private static long quantity(String text, Map<String, Long> units) {
        Matcher parts = QUANTITY.matcher(text);
        Long unit = parts.matches() ? units.get(parts.group(2)) : null;
        if (unit == null) {
            throw new IllegalArgumentException();
        }
        BigDecimal value = decimal(parts.group(1)).multiply(BigDecimal.valueOf(unit));
        if (value.compareTo(LARGEST) > 0) {
            throw new IllegalArgumentException("it is too large");
        }
        return value.longValue();
    }
}
