package org.meshreplay.connectors.format.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.meshreplay.connectors.record.Scan;

/** One variable of a scanner, with the fixed text that follows it and the place that it has in the current line. */
final class Slot {
    static final int NO_FIT = -1;

    private static final byte[] NO_TIME = {};

    final Variable variable;
    /** The value, with its padding and its own quotes. */
    int start;

    int end;
    /** Where the next variable starts. */
    int next;
    /** How far the last call looked. */
    int reach;

    private final Shape shape;
    private final byte[] after;
    private final boolean last;
    private final boolean blankFollows;
    private final boolean inQuotes;
    private final boolean amongTabs;
    private final TimePattern.Step[] time;
    private final Clock clock;

    /** Whether the text after it can only follow its longest value, as a blank follows a word. */
    private final boolean closedByText;

    private final boolean timeRepeats;
    /** With the byte after it, which decided where it ended. */
    private byte[] lastTime = NO_TIME;

    /** Whether its value is all that stands between the format's quotes, within which a quote is escaped. */
    private final boolean isFenced;
    /** Whether its value is one word or number, or a list of them, with a blank behind it. */
    private final boolean isBeforeABlank;

    private int furthest;
    /** Free text that ends here or later has been tried in this line, and led nowhere. */
    private int triedFrom;

    Slot(Template template, int index, Clock clock) {
        List<String> literals = template.literals();
        String following = literals.get(index + 1);
        this.variable = template.variables().get(index);
        this.shape = variable.shape();
        this.after = following.getBytes(UTF_8);
        this.blankFollows = following.startsWith(" ");
        this.last = index == template.variables().size() - 1;
        this.inQuotes = shape.isText()
                && following.startsWith("\"")
                && String.join("", literals.subList(0, index + 1))
                                        .chars()
                                        .filter(c -> c == '"')
                                        .count()
                                % 2
                        == 1;
        this.amongTabs = literals.stream().anyMatch(literal -> literal.contains("\t"));
        TimePattern pattern = variable.time();
        this.time = pattern == null ? new TimePattern.Step[0] : pattern.steps().toArray(TimePattern.Step[]::new);
        this.clock = clock;
        this.timeRepeats = pattern != null && pattern.isWhole() && pattern.precision() == 0;
        this.closedByText = following.isEmpty()
                || (following.startsWith(" ") && !following.startsWith(" :"))
                || following.startsWith("\t");
        boolean plain = !variable.padded() && !variable.selfQuoted();
        this.isFenced = plain && inQuotes && variable.escaping() == Escaping.BACKSLASH;
        this.isBeforeABlank = plain
                && blankFollows
                && closedByText
                && EnumSet.of(Shape.STATUS, Shape.NUMBER, Shape.WORD, Shape.LIST)
                        .contains(shape);
    }

    void startLine() {
        triedFrom = Integer.MAX_VALUE;
    }

    /**
     * Does what {@link #first} does for a usual value, by the shortest way for the commonest variables.
     *
     * @return where the next variable starts, or {@link #NO_FIT}
     */
    int pass(byte[] bytes, int from, int to) {
        if (isFenced) {
            start = from;
            end = closingQuote(bytes, from, to);
            return textEnd(bytes, end, to, 0);
        }
        if (isBeforeABlank) {
            int blank = shape.isText() ? Scan.tokenEnd(bytes, from, to) : shape.furthestEnd(bytes, from, to);
            if (blank > from && blank + 1 < to && bytes[blank - 1] != ',' && bytes[blank + 1] != ':') {
                start = from;
                end = blank;
                return textEnd(bytes, blank, to, 0);
            }
        }
        startLine();
        return first(bytes, from, to, false) ? next : NO_FIT;
    }

    /** Finds the first place where a value from here can end. With {@code loosely}, an unusual value will do. */
    boolean first(byte[] bytes, int from, int to, boolean loosely) {
        start = variable.padded() ? skipPadding(bytes, from, to) : from;
        if (shape == Shape.TIME) {
            reach = start;
            return endOnlyAt(bytes, timeEnd(bytes, to), to);
        }
        if (variable.selfQuoted() && start < to && bytes[start] == '"') {
            reach = closingQuote(bytes, start + 1, to);
            return endOnlyAt(bytes, reach < to ? reach + 1 : NO_FIT, to);
        }
        if (inQuotes && variable.escaping() == Escaping.BACKSLASH) {
            reach = closingQuote(bytes, start, to);
            return endOnlyAt(bytes, reach, to);
        }
        return firstUnfenced(bytes, to, loosely);
    }

    /** Moves on to the next place where the value can end. */
    boolean again(byte[] bytes, int to) {
        return search(bytes, end + 1, to);
    }

    /** Many lines share a second. The clock still holds the last one, so a repeat need not be read. */
    private int timeEnd(byte[] bytes, int to) {
        int known = start + lastTime.length;
        if (lastTime.length > 0 && known <= to && Arrays.equals(bytes, start, known, lastTime, 0, lastTime.length)) {
            return known - 1;
        }
        int found = clock.read(time, bytes, start, to);
        lastTime = timeRepeats && found != NO_FIT && found < to ? Arrays.copyOfRange(bytes, start, found + 1) : NO_TIME;
        return found;
    }

    private boolean firstUnfenced(byte[] bytes, int to, boolean loosely) {
        if (shape == Shape.CAPTURES && (start == to || bytes[start] != '{')) {
            return leaveOut(bytes, to);
        }
        if (shape == Shape.REQUEST && !loosely) {
            reach = Shape.afterTwoWords(bytes, start, to);
            return Scan.startsWith(bytes, reach, to, Shape.PROTOCOL)
                    && endOnlyAt(bytes, shape.nearestEnd(bytes, start, to), to);
        }
        int nearest = shape.nearestEnd(bytes, start, to);
        if ((inQuotes && loosely) || shape.isFree(loosely)) {
            return firstOfAnyText(bytes, nearest, to);
        }
        furthest = shape.furthestEnd(bytes, Math.min(nearest, to), to);
        reach = furthest;
        // Two blanks in a row are more likely a damaged line than an empty value.
        if (furthest == start && !loosely && shape != Shape.QUERY && blankFollows) {
            return false;
        }
        boolean found = closedByText ? endOnlyAt(bytes, furthest, to) : search(bytes, nearest, to);
        reach = Math.max(reach, furthest);
        return found;
    }

    private boolean firstOfAnyText(byte[] bytes, int nearest, int to) {
        furthest = Math.min(amongTabs ? Scan.find(bytes, start, to, '\t') : to, triedFrom - 1);
        triedFrom = amongTabs ? triedFrom : Math.min(triedFrom, nearest);
        return search(bytes, nearest, to);
    }

    /** The blank behind a value that is not there is missing as well. */
    private boolean leaveOut(byte[] bytes, int to) {
        end = start;
        reach = start;
        furthest = NO_FIT;
        next = textEnd(bytes, start, to, blankFollows ? 1 : 0);
        return next != NO_FIT;
    }

    private boolean endOnlyAt(byte[] bytes, int at, int to) {
        furthest = NO_FIT;
        return at != NO_FIT && endAt(bytes, at, to);
    }

    private boolean search(byte[] bytes, int from, int to) {
        int stop = variable.padded() && furthest >= 0 ? skipPadding(bytes, furthest, to) : furthest;
        for (int at = from; at <= stop; at++) {
            at = after.length == 0 ? stop : Scan.find(bytes, at, stop, after[0] & 0xFF);
            reach = at;
            if (!isInsideList(bytes, at, to) && endAt(bytes, at, to)) {
                return true;
            }
        }
        reach = Math.max(from, stop);
        return false;
    }

    private boolean isInsideList(byte[] bytes, int at, int to) {
        return closedByText
                && at > start
                && at < to
                && bytes[at] == ' '
                && shape != Shape.TEXT
                && (bytes[at - 1] == ',' || Shape.nextItem(bytes, at, to) > at);
    }

    private boolean endAt(byte[] bytes, int at, int to) {
        end = at;
        int text = at;
        if (variable.padded()) {
            int padding = skipPadding(bytes, at, to);
            text = padding > at && padding < to && blankFollows ? padding - 1 : padding;
        }
        next = textEnd(bytes, text, to, 0);
        return next != NO_FIT;
    }

    /** Where the fixed text ends if it stands here. Its blanks may be missing at the end of a line. */
    private int textEnd(byte[] bytes, int from, int to, int skipped) {
        if (after.length == 1 && skipped == 0 && from < to && !last) {
            return bytes[from] == after[0] ? from + 1 : NO_FIT;
        }
        int at = from;
        for (int i = skipped; i < after.length; i++) {
            if (at < to ? bytes[at++] != after[i] : after[i] != ' ') {
                return NO_FIT;
            }
        }
        return last && at < to ? NO_FIT : at;
    }

    private int closingQuote(byte[] bytes, int from, int to) {
        if (variable.escaping() != Escaping.BACKSLASH) {
            return Scan.find(bytes, from, to, '"');
        }
        int at = Scan.findEither(bytes, from, to, '"', '\\');
        while (at < to && bytes[at] != '"') {
            at = Scan.findEither(bytes, Math.min(to, at + 2), to, '"', '\\');
        }
        return at;
    }

    private static int skipPadding(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        return at;
    }
}
