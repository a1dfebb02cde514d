package org.meshreplay.connectors.format.csv;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.field.Binding;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.field.KnownNames;
import org.meshreplay.connectors.format.field.Legend;
import org.meshreplay.connectors.format.field.Splitter;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads a table. The header tells the separator; rows above it are a title, and it may come again further down. */
final class CsvParser implements LineParser {
    private static final List<Character> SEPARATORS = List.of(',', '\t', ';', '|', ' ');
    private static final Pattern LEGEND = Pattern.compile("\\[[\\w :=,;]{1,200}]");
    private static final int LONGEST_HEADER = 64 << 10;
    private static final int FEWEST_KNOWN_NAMES = 2;

    /** A header that has been understood. */
    private record Table(char separator, int width, Binding binding) {}

    private final Reading reading;
    private final List<String> givenFields;
    private final Predicate<String> isKnown;
    private final Splitter splitter = new Splitter();
    private final Formulas formulas = new Formulas();
    private final Map<Character, Table> tablesOfGivenFields = new HashMap<>();
    private @Nullable Table table;
    private Cells row = new Cells();
    private boolean endedInQuotes;

    /** Whether a row has been read, which proves the separator. */
    private boolean settled;

    CsvParser(Reading reading) {
        this.reading = reading;
        this.givenFields = reading.settings().fields();
        this.isKnown = KnownNames.relevant(reading.settings());
    }

    @Override
    public boolean claims(Text line) {
        if (givenFields.isEmpty()) {
            return reading.remembers() && header(line, SEPARATORS) != null;
        }
        return !Lines.isComment(line) && tableOfGivenFields(line) != null;
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        endedInQuotes = false;
        if (!settled && !givenFields.isEmpty()) {
            table = tableOfGivenFields(line);
        }
        Table current = table;
        if (current == null) {
            return parseBeforeHeader(line);
        }
        try {
            return parseRow(line, current, into);
        } catch (Rejection rejection) {
            endedInQuotes = splitter.endedInQuotes();
            // Files that were joined bring their own headers, perhaps in another order.
            Table next = endedInQuotes ? null : laterHeader(line, current);
            if (next == null && !isRemark(line, current)) {
                throw rejection;
            }
            table = next != null && givenFields.isEmpty() ? next : current;
            return false;
        }
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        requireNonNull(table).binding.describe(row, into);
        into.heed("fields");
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
        row = splitter.sawQuotes() ? formulas.withoutGuards(cells) : cells;
        current.binding.fill(row, into);
        settled = reading.remembers();
        return true;
    }

    /** A row that starts with a spreadsheet's #N/A is no comment. */
    private boolean isRemark(Text line, Table current) {
        return Lines.isComment(line)
                && (current.separator == ' '
                        || splitOrNothing(line, current.separator).size() != current.width);
    }

    private boolean parseBeforeHeader(Text line) {
        if (!givenFields.isEmpty() && !Lines.isComment(line)) {
            throw new Rejection("the line does not have the " + givenFields.size() + " fields of `trace.fields`");
        }
        try {
            table = givenFields.isEmpty() ? header(line, SEPARATORS) : null;
        } catch (Rejection notTheHeader) {
            return false; // A row of group names, or a title with a few known words.
        }
        if (table == null && !Lines.isComment(line) && looksLikeData(line)) {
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
    private @Nullable Table laterHeader(Text line, Table current) {
        try {
            return header(line, settled ? List.of(current.separator) : SEPARATORS);
        } catch (Rejection unusable) {
            if (Lines.isComment(line)
                    || looksLikeData(line)
                    || knownNames(line, current.separator) < FEWEST_KNOWN_NAMES) {
                return null;
            }
            throw Rejection.ambiguous(
                    "another header starts here, and " + unusable.reason(), "Split the file at this line.");
        }
    }

    /** The table that this line would be the header of, or null if it has too few known names. */
    private @Nullable Table header(Text written, List<Character> separators) {
        Text line = withoutCommasInLegends(written);
        char best = 0;
        long most = FEWEST_KNOWN_NAMES - 1;
        for (char separator : separators) {
            // Names may hold blanks, so those separate only where nothing else does.
            long known = separator == ' ' && best != 0 ? 0 : knownNames(line, separator);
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

    private static Text withoutCommasInLegends(Text line) {
        if (line.length() > LONGEST_HEADER || !Scan.contains(line, "[")) {
            return line;
        }
        Text plain = new Text();
        plain.set(LEGEND.matcher(line.toString())
                .replaceAll(legend -> Matcher.quoteReplacement(legend.group().replaceAll("[,;] ?", " "))));
        return plain;
    }

    /** A sentence has blanks too, so between those most words must be known. */
    private long knownNames(Text line, char separator) {
        List<String> names = line.length() <= LONGEST_HEADER ? splitOrNothing(line, separator) : List.of();
        long known = names.stream().filter(isKnown).count();
        return separator == ' ' && 2 * known <= names.size() ? 0 : known;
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
        return new Table(
                separator,
                names.size(),
                new Binding(
                        names, names.stream().map(Legend::knownName).toList(), Binding.Kind.TABLE, numbers, reading));
    }

    private List<String> splitOrNothing(Text line, char separator) {
        try {
            return splitter.split(line, separator).texts();
        } catch (Rejection notThisSeparator) {
            return List.of();
        }
    }
}
