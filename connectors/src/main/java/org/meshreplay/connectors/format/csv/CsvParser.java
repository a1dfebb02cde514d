package org.meshreplay.connectors.format.csv;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.KnownNames;
import org.meshreplay.connectors.format.field.Splitter;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads a table. The header tells the separator; rows above it are a title, and it may come again further down. */
final class CsvParser implements LineParser {
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|', ' ');
    private static final int LONGEST_HEADER = 64 << 10;
    private static final int FEWEST_KNOWN_NAMES = 2;

    /** A header that has been understood. */
    private record Table(char separator, Binding binding) {}

    private final Reading reading;
    private final List<String> givenFields;
    private final Predicate<String> isKnown;
    private final Splitter splitter = new Splitter();
    private final Formulas formulas = new Formulas();
    private final Map<Character, Table> tablesOfGivenFields = new HashMap<>();
    private @Nullable Table table;
    private boolean endedInQuotes;

    CsvParser(Reading reading) {
        this.reading = reading;
        this.givenFields = reading.settings().fields();
        this.isKnown = KnownNames.relevant(reading.settings());
    }

    @Override
    public boolean claims(Text line, LogRecord scratch) {
        if (givenFields.isEmpty()) {
            return reading.remembers() && header(line) != null;
        }
        Table given = Lines.isComment(line) ? null : tableOfGivenFields(line);
        if (given != null) {
            parse(line, scratch);
        }
        return given != null;
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        endedInQuotes = false;
        if (!givenFields.isEmpty() && (table == null || !reading.remembers())) {
            table = tableOfGivenFields(line);
        }
        if (table == null) {
            return parseBeforeHeader(line);
        }
        try {
            return parseRow(line, table, into);
        } catch (Rejection rejection) {
            endedInQuotes = splitter.endedInQuotes();
            // Files that were joined bring their own headers, perhaps in another order.
            Table next = endedInQuotes ? null : laterHeader(line);
            if (next == null) {
                throw rejection;
            }
            table = givenFields.isEmpty() ? next : table;
            return false;
        }
    }

    @Override
    public boolean wantsNextLine() {
        return endedInQuotes;
    }

    private boolean parseRow(Text line, Table current, LogRecord into) {
        Cells cells = splitter.split(line, current.separator);
        if (cells.areEmptyFrom(0)) {
            return false;
        }
        current.binding.requireFit(cells, false);
        boolean mayBeGuarded = Scan.find(line.bytes(), line.start(), line.end(), '\'') < line.end();
        current.binding.fill(mayBeGuarded ? formulas.withoutGuards(cells) : cells, into);
        return true;
    }

    private boolean parseBeforeHeader(Text line) {
        if (!givenFields.isEmpty()) {
            throw new Rejection("the line does not have the " + givenFields.size() + " fields of `trace.fields`");
        }
        try {
            table = header(line);
        } catch (Rejection notTheHeader) {
            return false; // A row of group names, or a title with a few known words.
        }
        if (table == null && looksLikeData(line)) {
            throw new Rejection("the row stands above the header");
        }
        return false;
    }

    private boolean looksLikeData(Text line) {
        for (char separator : SEPARATORS.subList(0, SEPARATORS.indexOf(' '))) {
            List<String> cells = splitOrNothing(line, separator);
            if (cells.size() >= 3
                    && cells.stream()
                                    .filter(cell -> !cell.isEmpty() && Scan.isDigit(cell.charAt(0)))
                                    .count()
                            >= 2) {
                return true;
            }
        }
        return false;
    }

    /** The rows below a header that cannot be used must not be read by the one before it. */
    private @Nullable Table laterHeader(Text line) {
        try {
            return header(line);
        } catch (Rejection unusable) {
            if (Stream.of(line.toString().split("[,\t;| ]")).filter(isKnown).count() <= FEWEST_KNOWN_NAMES
                    || looksLikeData(line)) {
                return null;
            }
            throw Rejection.ambiguous(
                    "another header starts here, and " + unusable.reason(), "Split the file at this line.");
        }
    }

    /** The table that this line would be the header of, or null if it has too few known names. */
    private @Nullable Table header(Text line) {
        char best = 0;
        long most = FEWEST_KNOWN_NAMES - 1;
        for (char separator : SEPARATORS) {
            // Names may hold blanks, so those separate only where nothing else does.
            boolean possible = line.length() <= LONGEST_HEADER && (separator != ' ' || best == 0);
            long known = possible
                    ? splitOrNothing(line, separator).stream().filter(isKnown).count()
                    : 0;
            if (known > most) {
                best = separator;
                most = known;
            }
        }
        if (best == 0) {
            return null;
        }
        List<String> names = splitOrNothing(line, best);
        boolean loneMark = best == ' ' && names.get(0).equals("#");
        return table(names.subList(loneMark ? 1 : 0, names.size()), best);
    }

    private @Nullable Table tableOfGivenFields(Text line) {
        for (char separator : SEPARATORS) {
            int count = splitOrNothing(line, separator).size();
            if (count == givenFields.size() || (count > givenFields.size() && separator == '\t')) {
                return tablesOfGivenFields.computeIfAbsent(separator, key -> table(givenFields, key));
            }
        }
        return null;
    }

    private Table table(List<String> names, char separator) {
        Numbers numbers = Numbers.forTable(reading.settings().decimalMark(), separator);
        return new Table(separator, new Binding(names, Binding.Kind.TABLE, numbers, reading));
    }

    private List<String> splitOrNothing(Text line, char separator) {
        try {
            return splitter.split(line, separator).texts();
        } catch (Rejection notThisSeparator) {
            return List.of();
        }
    }
}
