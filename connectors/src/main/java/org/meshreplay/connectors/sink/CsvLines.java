package org.meshreplay.connectors.sink;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.StringJoiner;

/** Writes rows as CSV in which text stays text: it is quoted where it must be, and no spreadsheet runs it. */
public final class CsvLines {
    private CsvLines() {}

    /** The row with its line end. A null is an empty cell. */
    public static String of(Collection<?> row) {
        StringJoiner line = new StringJoiner(",", "", "\n");
        for (Object value : row) {
            line.add(
                    value == null
                            ? ""
                            : value instanceof String text
                                    ? text(text)
                                    : value instanceof BigDecimal number ? number.toPlainString() : value.toString());
        }
        return line.toString();
    }

    private static String text(String text) {
        String guarded = text.matches("(?s)'*[=+\\-@\t\r].*") ? "'" + text : text;
        return guarded.chars().anyMatch(c -> c < ' ' || c == '"' || c == ',' || c == ';')
                ? '"' + guarded.replace("\"", "\"\"") + '"'
                : guarded;
    }
}
