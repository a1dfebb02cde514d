package org.meshreplay.connectors.format.field;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.meshreplay.connectors.format.field.Meaning.Trait;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Durations;
import org.meshreplay.connectors.format.value.Flags;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.record.Scan;

/** Tells whether a value looks like what its field's name says. */
final class Looks {
    private static final List<String> METHODS = List.of(
            "GET",
            "HEAD",
            "POST",
            "PUT",
            "DELETE",
            "OPTIONS",
            "PATCH",
            "CONNECT",
            "TRACE",
            "PURGE",
            "FASTLYPURGE",
            "BAN",
            "PROPFIND");
    private static final Set<Role> JUDGED = EnumSet.of(
            Role.TIME,
            Role.URL,
            Role.HOST,
            Role.SIZE,
            Role.PROXY,
            Role.METHOD,
            Role.STATUS,
            Role.ELAPSED,
            Role.UPSTREAM,
            Role.CACHE_STATUS,
            Role.IS_EDGE,
            Role.IS_SHIELD,
            Role.RANGE,
            Role.CONTENT_RANGE,
            Role.RANGE_FIRST,
            Role.RANGE_LAST,
            Role.LENGTH,
            Role.AGE);

    private Looks() {}

    /** For the other roles, any value will do. */
    static boolean judges(Role role) {
        return JUDGED.contains(role);
    }

    /** Takes a value that is not absent. */
    static boolean fits(Meaning meaning, byte[] bytes, int from, int to) {
        return switch (meaning.role()) {
            case TIME -> hasDigit(bytes, from, to);
            case URL -> methodEnd(bytes, from, to) != to;
            case HOST -> Scan.findEither(bytes, from, to, ' ', '/') == to;
            case PROXY -> to - from < "true".length() || !Flags.isFlag(bytes, from, to);
            case METHOD ->
                meaning.trait() == Trait.REQUEST_LINE
                        ? methodEnd(bytes, from, to) > from
                        : meaning.trait() == Trait.LEGEND || !Scan.isDigit(bytes[from]);
            case STATUS -> isStatus(bytes, from, to);
            case ELAPSED, UPSTREAM -> Durations.looksLikeOne(bytes, from, to);
            case CACHE_STATUS ->
                meaning.trait() == Trait.MEANS_MISS
                        || (Numbers.digits(bytes, from, to) >= 0
                                ? to - from == 1 || meaning.trait() == Trait.COUNT
                                : CacheResults.isWord(bytes, from, to));
            case IS_EDGE, IS_SHIELD -> to - from == 1 || Flags.isFlag(bytes, from, to);
            case RANGE, CONTENT_RANGE ->
                Scan.startsWithWord(bytes, from, to, "bytes") || meaning.trait() == Trait.NO_UNIT;
            default -> isNumber(bytes, from, to);
        };
    }

    /** The end of a well-known method that is the value or its first word; else {@code from}. */
    static int methodEnd(byte[] bytes, int from, int to) {
        if (from < to && Scan.isLetter(bytes[from])) {
            int end = Scan.find(bytes, from, to, ' ');
            for (int i = 0; i < METHODS.size(); i++) {
                if (end - from == METHODS.get(i).length() && Scan.startsWith(bytes, from, to, METHODS.get(i))) {
                    return end;
                }
            }
        }
        return from;
    }

    private static boolean isStatus(byte[] bytes, int from, int to) {
        int digits = Scan.skipDigits(bytes, from, to) - from;
        // Other digits than ASCII's are left to the reader of numbers.
        return digits == 3 || (digits == 1 && bytes[from] == '0') || bytes[from] < 0 || bytes[from] == '+';
    }

    private static boolean isNumber(byte[] bytes, int from, int to) {
        return Scan.isDigit(bytes[from])
                || (bytes[from] == '-' && hasDigit(bytes, from, to))
                || Numbers.isNumber(bytes, from, to);
    }

    private static boolean hasDigit(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] >= 0 && !Scan.isDigit(bytes[at])) {
            at++;
        }
        return at < to;
    }
}
