package org.meshreplay.job.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Lines up cells for a terminal: the first column to the left, and the others to the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    private final boolean endsInRemark;

    TextTable() {
        this(false);
    }

    /** A remark in the last column stands to the left too. */
    TextTable(boolean endsInRemark) {
        this.endsInRemark = endsInRemark;
    }

    void add(List<String> cells) {
        rows.add(cells.stream().map(Terminal::printable).toList());
    }

    void print(PrintWriter out) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(row.get(0))
                    .append(" ".repeat(widths[0] - row.get(0).length()));
            for (int column = 1; column < widths.length; column++) {
                boolean remark = endsInRemark && column == widths.length - 1;
                line.append(" "
                                .repeat(2
                                        + (remark
                                                ? 0
                                                : widths[column]
                                                        - row.get(column).length())))
                        .append(row.get(column));
            }
            out.println(line.toString().stripTrailing());
        }
    }
}
