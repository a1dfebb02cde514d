package org.meshreplay.connectors.format.template;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.option.Units;

/** Collects the parts of a time from one or more variables. */
final class Clock {
    static final int NO_FIT = -1;

    private static final int NO_OFFSET = Integer.MIN_VALUE;
    private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";
    private static final int[] MICROS_PER_DIGIT = {1_000_000, 100_000, 10_000, 1_000, 100, 10, 1};
    private static final int LONGEST_EPOCH = 12;

    private byte[] bytes = new byte[0];
    private int at;
    private int end;
    private long epochSecond = -1;
    private int year;
    private int month;
    private int day;
    private int hour;
    private int hourShift = -1;
    private int minute;
    private int second;
    private long fraction;
    private int offset = NO_OFFSET;
    /** What the name of a zone shows. */
    private int offsetByName = NO_OFFSET;

    private boolean hasZoneName;

    /** Reads one variable, and returns where it ends. */
    int read(TimePattern.Step[] steps, byte[] line, int from, int to) {
        bytes = line;
        at = from;
        end = to;
        for (int i = 0; i < steps.length; i++) {
            TimePattern.Step step = steps[i];
            if (step.conversion() == 0) {
                if (at == to || line[at++] != step.value()) {
                    return NO_FIT;
                }
            } else if (!(step.conversion() == 's'
                    ? readEpoch(i + 1 < steps.length ? steps[i + 1] : step)
                    : convert(step))) {
                return NO_FIT;
            }
        }
        return at;
    }

    /** Whether the time has only a zone's abbreviation, which is not unique. */
    boolean zoneIsOnlyNamed() {
        return hasZoneName && knownOffset() == NO_OFFSET && epochSecond < 0;
    }

    /** Microseconds since 1970, or a negative number if the parts make no such time. */
    long micros(ZoneId zone) {
        if (epochSecond >= 0) {
            return epochSecond * Units.SECOND + fraction;
        }
        int fullHour = hourShift < 0 ? hour : hour % 12 + hourShift;
        if (fullHour > 23 || minute > 59 || second > 60) {
            return NO_FIT;
        }
        try {
            long local =
                    LocalDate.of(year, month, day).toEpochDay() * 86_400 + fullHour * 3_600L + minute * 60L + second;
            long utc = knownOffset() != NO_OFFSET
                    ? local - knownOffset()
                    : LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC)
                            .atZone(zone)
                            .toEpochSecond();
            return utc * Units.SECOND + fraction;
        } catch (DateTimeException notADay) {
            return NO_FIT;
        }
    }

    private boolean convert(TimePattern.Step step) {
        int start = at;
        switch (step.conversion()) {
            case 'Y' -> year = number(4);
            case 'y' -> year = (number(2) + 30) % 100 + 1970;
            case 'm' -> month = number(2);
            case 'b', 'B', 'h' -> month = monthName();
            case 'd', 'e' -> day = number(2);
            case 'H', 'k', 'I', 'l' -> hour = number(2);
            case 'M' -> minute = number(2);
            case 'S' -> second = number(2);
            case 'N', 'n' -> readFraction(step);
            case 'p', 'P' -> hourShift = letters() > 0 && Scan.lowerCase(bytes[start]) == 'p' ? 12 : 0;
            case 'z' -> offset = zone();
            case 'Z' -> {
                offsetByName = zone();
                hasZoneName = true;
            }
            case '!' -> offset = 0;
            default -> at = letters() > 0 ? at : Scan.skipDigits(bytes, at, end);
        }
        return at > start || step.conversion() == '!';
    }

    /** Milliseconds since 1970 are the seconds with three digits of a fraction right behind them. */
    private boolean readEpoch(TimePattern.Step next) {
        int last = Scan.skipDigits(bytes, at, end) - ("Nn".indexOf(next.conversion()) >= 0 ? next.value() : 0);
        if (last <= at || last - at > LONGEST_EPOCH) {
            return false;
        }
        long seconds = 0;
        while (at < last) {
            seconds = seconds * 10 + bytes[at++] - '0';
        }
        epochSecond = seconds;
        return true;
    }

    private void readFraction(TimePattern.Step step) {
        int start = at;
        int most = MICROS_PER_DIGIT.length - 1;
        long digits = Scan.skipDigits(bytes, at, end) > at ? number(most) : 0;
        fraction = digits
                * MICROS_PER_DIGIT[Math.max(at - start, step.conversion() == 'n' ? Math.min(most, step.value()) : 0)];
        at = Scan.skipDigits(bytes, at, end);
    }

    private int knownOffset() {
        return offset != NO_OFFSET ? offset : offsetByName;
    }

    /** Seconds ahead of UTC. */
    private int zone() {
        int start = at;
        if (at + 2 < end && (bytes[at] == '+' || bytes[at] == '-') && Scan.isDigit(bytes[at + 1])) {
            at++;
            int seconds = number(2) * 3_600;
            at += at + 1 < end && bytes[at] == ':' && Scan.isDigit(bytes[at + 1]) ? 1 : 0;
            seconds += at < end && Scan.isDigit(bytes[at]) ? number(2) * 60 : 0;
            return bytes[start] == '-' ? -seconds : seconds;
        }
        letters();
        boolean utc = Scan.startsWith(bytes, start, at, "UTC")
                || Scan.startsWith(bytes, start, at, "GMT")
                || (at == start + 1 && bytes[start] == 'Z');
        return utc ? 0 : NO_OFFSET;
    }

    /** Returns 0 for what is no month. */
    private int monthName() {
        int start = at;
        if (letters() >= 3) {
            for (int name = 0; name < MONTHS.length(); name += 3) {
                if (MONTHS.charAt(name + 2) == (bytes[start + 2] | 0x20)
                        && MONTHS.charAt(name + 1) == (bytes[start + 1] | 0x20)
                        && MONTHS.charAt(name) == (bytes[start] | 0x20)) {
                    return name / 3 + 1;
                }
            }
        }
        return 0;
    }

    private int letters() {
        int start = at;
        while (at < end && Scan.isLetter(bytes[at])) {
            at++;
        }
        return at - start;
    }

    /** A blank may stand for a leading zero. */
    private int number(int mostDigits) {
        int last = Math.min(end, at + mostDigits);
        at += at + 1 < last && bytes[at] == ' ' && Scan.isDigit(bytes[at + 1]) ? 1 : 0;
        int value = 0;
        while (at < last && Scan.isDigit(bytes[at])) {
            value = value * 10 + bytes[at++] - '0';
        }
        return value;
    }
}
