package org.meshreplay.connectors.format.csv;

import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.record.Scan;

/**
 * Keeps a spreadsheet from running a log's text as a formula. The writer quotes such a cell and puts an apostrophe
 * before its text, which the reader takes off again.
 */
public final class Formulas {
    private static final String STARTS = "=+-@\t\r";

    private final Cells unguarded = new Cells();

    /** Text that looks guarded already is guarded once more, so that it reads back as it was. */
    public static boolean needsGuard(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] == '\'') {
            at++;
        }
        return at < to && STARTS.indexOf(bytes[at]) >= 0 && !Scan.isAbsent(bytes, from, to);
    }

    Cells withoutGuards(Cells cells) {
        byte[] bytes = cells.bytes();
        unguarded.clear();
        unguarded.over(bytes);
        for (int cell = 0; cell < cells.count(); cell++) {
            int from = cells.from(cell);
            int to = cells.to(cell);
            unguarded.add(from < to && bytes[from] == '\'' && needsGuard(bytes, from + 1, to) ? from + 1 : from, to);
        }
        return unguarded;
    }
}
