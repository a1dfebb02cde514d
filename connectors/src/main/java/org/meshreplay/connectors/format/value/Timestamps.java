package org.meshreplay.connectors.format.value;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.ReadSettings.EpochUnit;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.Units;

/** Reads the times of one input, whether they are dates or numbers in some unit. */
public final class Timestamps {
    private static final long SPREADSHEET_DAYS_TO_1970 = 25_569;
    private static final BigDecimal MICROS_PER_DAY = BigDecimal.valueOf(86_400 * Units.SECOND);

    /** The years 2000 to 2063 as a spreadsheet counts them, with a fraction that is neither milli- nor microseconds. */
    private static final Pattern SPREADSHEET_DAY = Pattern.compile("(3[6-9]|[45]\\d)\\d{3}[.,](\\d{4,5}|\\d{7,})");

    private static final Pattern ROUNDED = Pattern.compile("\\d[.,]\\d{4,5}E\\+(09|1\\d)");

    private final Dates dates;
    private final @Nullable EpochUnit givenUnit;
    private final boolean learns;
    private final Text lastDate = new Text();
    private long lastMicros;
    private @Nullable EpochUnit unitSoFar;

    /** With {@code learns}, later times are read, and checked, by what earlier ones showed. */
    public Timestamps(ReadSettings settings, boolean learns) {
        this.dates = new Dates(settings.timeZone(), settings.dateOrder(), learns);
        this.givenUnit = settings.timeUnit();
        this.learns = learns;
    }

    public long date(byte[] bytes, int from, int to) {
        // In a busy log, most lines have the date of the one before them.
        if (lastDate.isEmpty() || !Arrays.equals(bytes, from, to, lastDate.bytes(), lastDate.start(), lastDate.end())) {
            lastMicros = dates.micros(bytes, from, to);
            lastDate.clear();
            lastDate.append(bytes, from, to);
        }
        return lastMicros;
    }

    /** Reads a number or a date. {@code namedUnit} is what the field's name says, if anything. */
    public long micros(byte[] bytes, int from, int to, Numbers numbers, @Nullable EpochUnit namedUnit) {
        // Nearly every line has plain seconds, like the one before it.
        long micros = unitSoFar == EpochUnit.S && namedUnit == null ? numbers.plainMicros(bytes, from, to, 6) : -1;
        return micros >= 0 && micros < LogRecord.LATEST_TIME ? micros : anyForm(bytes, from, to, numbers, namedUnit);
    }

    private long anyForm(byte[] bytes, int from, int to, Numbers numbers, @Nullable EpochUnit namedUnit) {
        int wholeEnd = Scan.skipDigits(bytes, from, to);
        boolean plain = wholeEnd > from
                && (wholeEnd == to || (bytes[wholeEnd] == '.' && Scan.skipDigits(bytes, wholeEnd + 1, to) == to));
        if (!plain && (Scan.find(bytes, from, to, ':') < to || !Numbers.isNumber(bytes, from, to))) {
            return date(bytes, from, to);
        }
        EpochUnit unit = givenUnit != null ? givenUnit : namedUnit;
        if (unit == null && isCompactDate(bytes, from, wholeEnd)) {
            return date(bytes, from, to);
        }
        if (unit == null) {
            unit = unitByMagnitude(bytes, from, to, numbers, plain ? wholeEnd : from);
        }
        return switch (unit) {
            case S -> numbers.micros("time", bytes, from, to, 6);
            case MS -> numbers.micros("time", bytes, from, to, 3);
            case US -> numbers.micros("time", bytes, from, to, 0);
            case NS -> numbers.micros("time", bytes, from, to, -3);
            case DAYS -> spreadsheetDays(bytes, from, to, numbers);
        };
    }

    /** 20240301120000 would be the year 2611 in milliseconds. */
    private static boolean isCompactDate(byte[] bytes, int from, int to) {
        return to - from == 14 && (Scan.startsWith(bytes, from, to, "19") || Scan.startsWith(bytes, from, to, "20"));
    }

    private EpochUnit unitByMagnitude(byte[] bytes, int from, int to, Numbers numbers, int wholeEnd) {
        if (unitSoFar == null && (wholeEnd == from || wholeEnd - from == 5)) {
            refuseSpreadsheetTime(new String(bytes, from, to - from, UTF_8));
        }
        long digits = Numbers.digits(bytes, from, Math.min(wholeEnd, from + 18));
        double value = digits > 0
                ? digits * Math.pow(10, Math.max(0, wholeEnd - from - 18))
                : numbers.spelled("time", bytes, from, to, false).doubleValue();
        double latest = (double) LogRecord.LATEST_TIME;
        EpochUnit unit = value < latest / 1e6
                ? EpochUnit.S
                : value < latest / 1e3 ? EpochUnit.MS : value < latest ? EpochUnit.US : EpochUnit.NS;
        if (unitSoFar != null && unit != unitSoFar) {
            throw Rejection.of(
                    "time",
                    bytes,
                    from,
                    to,
                    "is not in the unit of the first line, " + Spelling.of(unitSoFar)
                            + " (`trace.time-unit` names the unit)");
        }
        unitSoFar = learns ? unit : null;
        return unit;
    }

    private static void refuseSpreadsheetTime(String text) {
        if (SPREADSHEET_DAY.matcher(text).matches()) {
            throw Rejection.ambiguous(
                    "the time `" + text + "` may be seconds or a spreadsheet's days",
                    "Set `trace.time-unit` to s or days.");
        }
        if (ROUNDED.matcher(text).matches()) {
            throw Rejection.ambiguous(
                    "the time `" + text + "` seems to have been rounded by a spreadsheet",
                    "Export the column with all its digits, or set `trace.time-unit` to read it as it is.");
        }
    }

    private static long spreadsheetDays(byte[] bytes, int from, int to, Numbers numbers) {
        // A spreadsheet keeps milliseconds at best, so finer digits are rounding noise.
        BigDecimal micros = numbers.spelled("time", bytes, from, to, false)
                .subtract(BigDecimal.valueOf(SPREADSHEET_DAYS_TO_1970))
                .multiply(MICROS_PER_DAY)
                .setScale(-3, RoundingMode.HALF_UP);
        if (micros.signum() < 0 || micros.compareTo(BigDecimal.valueOf(LogRecord.LATEST_TIME)) >= 0) {
            throw Rejection.of("time", bytes, from, to, "is not between 1970 and 9999");
        }
        return micros.longValue();
    }
}
