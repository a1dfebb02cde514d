package org.meshreplay.connectors.sink;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.StringJoiner;
import org.meshreplay.connectors.format.csv.Formulas;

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
        byte[] bytes = text.getBytes(UTF_8);
        String guarded = Formulas.needsGuard(bytes, 0, bytes.length) ? "'" + text : text;
        return guarded.chars().anyMatch(c -> c < ' ' || c == '"' || c == ',' || c == ';')
                ? '"' + guarded.replace("\"", "\"\"") + '"'
                : guarded;
    }
}
