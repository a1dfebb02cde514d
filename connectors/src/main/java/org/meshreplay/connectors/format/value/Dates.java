package org.meshreplay.connectors.format.value;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings.DateOrder;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.option.Units;

/**
 * Reads a date and time in the spellings of logs and spreadsheets. It is written by hand because trying a list of
 * {@code DateTimeFormatter}s on every line would cost more than the replay itself.
 */
final class Dates {
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final List<String> WEEKDAYS = List.of("mon", "tue", "wed", "thu", "fri", "sat", "sun");
    private static final int NO_OFFSET = Integer.MIN_VALUE;

    private final @Nullable ZoneId zone;
    private final boolean learns;
    private @Nullable DateOrder order;

    private byte[] bytes = new byte[0];
    private int start;
    private int at;
    private int end;
    private int year;
    private int month;
    private int day;

    Dates(@Nullable ZoneId zone, @Nullable DateOrder order, boolean learns) {
        this.zone = zone;
        this.order = order;
        this.learns = learns;
    }

    long micros(byte[] text, int from, int to) {
        bytes = text;
        start = from;
        at = from;
        end = to;
        skipAny(" [");
        if (name(WEEKDAYS) > 0) {
            skipAny(" ,");
        }
        date();
        skipAny("Tt :@,_");
        long timeOfDay = at < end && Scan.isDigit(bytes[at]) ? timeOfDay() : 0;
        int offset = offset();
        if (year < 0) {
            year = number(4, 4);
        }
        skipAny(" ]");
        require(at == end);
        long micros = epochSecond(timeOfDay / Units.SECOND, offset) * Units.SECOND + timeOfDay % Units.SECOND;
        if (micros < 0 || micros >= LogRecord.LATEST_TIME) {
            throw Rejection.of("time", bytes, start, end, "is not between 1970 and 9999");
        }
        return micros;
    }

    private long epochSecond(long secondOfDay, int offset) {
        try {
            long local = LocalDate.of(year, month, day).toEpochDay() * 86_400 + secondOfDay;
            if (offset != NO_OFFSET) {
                return local - offset;
            }
            return zone == null
                    ? local
                    : LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC)
                            .atZone(zone)
                            .toEpochSecond();
        } catch (DateTimeException invalid) {
            throw Rejection.of("time", bytes, start, end, "is not a day of the calendar");
        }
    }

    private void date() {
        int digits = Scan.skipDigits(bytes, at, end) - at;
        if (digits == 0) {
            month = name(MONTHS);
            require(month > 0);
            skipAny(" .-/");
            day = number(1, 2);
            skipAny(" ,-/");
            // As `date` prints it, the year comes last.
            year = Scan.skipDigits(bytes, at, end) - at == 4 ? number(4, 4) : -1;
        } else if (digits >= 4) {
            year = number(4, 4);
            skipAny("-/.");
            int named = name(MONTHS);
            month = named > 0 ? named : number(1, 2);
            skipAny("-/.");
            day = number(1, 2);
        } else {
            dateEndingInYear();
        }
    }

    private void dateEndingInYear() {
        int first = number(1, 2);
        boolean dotted = at < end && bytes[at] == '.';
        skipAny(" -/.");
        int named = name(MONTHS);
        int second = named > 0 ? named : number(1, 2);
        skipAny(" -/.,");
        int yearStart = at;
        year = number(2, 4);
        boolean shortYear = at - yearStart == 2;
        if (shortYear) {
            year += year < 70 ? 2000 : 1900;
        }
        boolean dayFirst =
                named > 0 || (dotted && order == null) || orderOf(first, second, shortYear) == DateOrder.DAY_FIRST;
        day = dayFirst ? first : second;
        month = dayFirst ? second : first;
    }

    private DateOrder orderOf(int first, int second, boolean shortYear) {
        if (order != null) {
            return order;
        }
        require(first <= 12 || second <= 12);
        if (first == second && !shortYear) {
            return DateOrder.DAY_FIRST;
        }
        if ((first <= 12 && second <= 12) || (shortYear && first > 12)) {
            throw Rejection.ambiguous(
                    "the date " + Rejection.quote(bytes, start, end) + " does not show which number is the day",
                    "Set `trace.date-order` to day-first or month-first.");
        }
        DateOrder shown = first > 12 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
        order = learns ? shown : null;
        return shown;
    }

    private long timeOfDay() {
        int hour = number(1, 2);
        skipAny(":");
        int minute = number(2, 2);
        skipAny(":");
        int second = at < end && Scan.isDigit(bytes[at]) ? number(2, 2) : 0;
        long fraction = 0;
        if (at < end && (bytes[at] == '.' || bytes[at] == ',')) {
            at++;
            for (long worth = Units.SECOND / 10; at < end && Scan.isDigit(bytes[at]); worth /= 10) {
                fraction += (bytes[at++] - '0') * worth;
            }
        }
        hour = onFullClock(hour);
        require(hour < 24 && minute < 60 && second <= 60);
        return (hour * 3_600L + minute * 60L + second) * Units.SECOND + fraction;
    }

    private int onFullClock(int hour) {
        // Newer systems put a narrow no-break space before AM and PM.
        skipAny(" \u00e2\u0080\u00af");
        boolean morning = word("am");
        if (!morning && !word("pm")) {
            return hour;
        }
        require(hour <= 12);
        return hour % 12 + (morning ? 0 : 12);
    }

    /** Seconds ahead of UTC. */
    private int offset() {
        skipAny(" ");
        int offset = word("z") || word("utc") || word("gmt") ? 0 : NO_OFFSET;
        if (at < end && (bytes[at] == '+' || bytes[at] == '-')) {
            int sign = bytes[at++] == '-' ? -1 : 1;
            int hours = number(1, 2);
            skipAny(":");
            int minutes = at < end && Scan.isDigit(bytes[at]) ? number(2, 2) : 0;
            require(hours <= 18 && minutes < 60);
            offset = sign * (hours * 3_600 + minutes * 60);
        }
        skipAny(" ");
        skipZoneName(offset != NO_OFFSET || zone != null);
        return offset;
    }

    private void skipZoneName(boolean offsetIsKnown) {
        int name = at;
        while (at < end && bytes[at] >= 'A' && bytes[at] <= 'Z') {
            at++;
        }
        require(at == name || at - name >= 3);
        if (at > name && !offsetIsKnown) {
            throw Rejection.ambiguous(
                    "the zone " + Rejection.quote(bytes, name, at) + " is an abbreviation, and those are not unique",
                    "Set `trace.time-zone`, for example to Europe/Berlin.");
        }
        skipAny(" ");
    }

    /** Passes a word that starts with one of {@code names}, and returns its number from 1, or 0. */
    private int name(List<String> names) {
        for (int i = 0; at < end && Scan.isLetter(bytes[at]) && i < names.size(); i++) {
            if (word(names.get(i))) {
                while (at < end && Scan.isLetter(bytes[at])) {
                    at++;
                }
                return i + 1;
            }
        }
        return 0;
    }

    private boolean word(String word) {
        boolean found = Scan.startsWithWord(bytes, at, end, word);
        at += found ? word.length() : 0;
        return found;
    }

    private int number(int fewestDigits, int mostDigits) {
        int first = at;
        at = Scan.skipDigits(bytes, at, Math.min(end, at + mostDigits));
        require(at - first >= fewestDigits);
        return (int) Numbers.digits(bytes, first, at);
    }

    private void skipAny(String characters) {
        while (at < end && !Scan.isDigit(bytes[at]) && characters.indexOf(bytes[at] & 0xFF) >= 0) {
            at++;
        }
    }

    private void require(boolean valid) {
        if (!valid) {
            throw Rejection.of("time", bytes, start, end, "is neither a number nor a date with a year");
        }
    }
}
