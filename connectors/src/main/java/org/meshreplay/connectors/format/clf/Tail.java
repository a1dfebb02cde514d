package org.meshreplay.connectors.format.clf;

import java.util.List;
import org.meshreplay.connectors.format.field.Cells;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;

/** What a server has added behind a Common line's size. Only a cache's result can be told there without a format. */
final class Tail {
    private static final int MOST_FIELDS = 64;
    private static final int LONGEST_RESULT = "TCP_CLIENT_REFRESH_MISS_ABORTED".length();
    private static final List<String> COMBINED = List.of("referer", "user agent");
    private static final int FIELDS_OF_COMMON = 7;
    private static final List<String> RESULTS =
            List.of("hit", "miss", "expired", "stale", "updating", "revalidated", "bypass", "pass", "pipe", "tcp_");

    private final Cells cells = new Cells();
    private int combined;
    private int result;

    void read(byte[] bytes, int from, int to, LogRecord into) {
        cells.clear();
        cells.over(bytes);
        combined = 0;
        result = -1;
        for (int at = Scan.skipBlanks(bytes, from, to);
                at < to && cells.count() < MOST_FIELDS;
                at = Scan.skipBlanks(bytes, at, to)) {
            boolean quoted = bytes[at] == '"';
            combined += quoted && combined == cells.count() && combined < COMBINED.size() ? 1 : 0;
            at = addField(bytes, at, to);
        }
        // A lone quoted word is not the start of a Combined line, where clients choose the text.
        for (int cell = cells.count() - 1; cell >= (combined == COMBINED.size() ? combined : 0) && result < 0; cell--) {
            result = readResult(bytes, cells.from(cell), cells.to(cell), into) ? cell : -1;
        }
    }

    void describe(LogDescription into) {
        for (int cell = 0; cell < cells.count(); cell++) {
            String name = combined == COMBINED.size() && cell < combined
                    ? COMBINED.get(cell)
                    : "field " + (FIELDS_OF_COMMON + cell + 1);
            into.seeField(name, cells.text(cell));
            if (cell == result) {
                into.use("cache status", name, "");
            }
        }
        if (combined == 0 && cells.count() > 0 && cells.text(0).matches("\\d+")) {
            into.doubt(
                    "The lines have two numbers behind their status, and the first is read as the size. To be sure of that, give"
                            + " the server's format as `trace.log-format`.");
        }
    }

    /** A field is a word or is in quotes, and may follow a key: {@code cache="HIT"}. */
    private int addField(byte[] bytes, int from, int to) {
        int start = from;
        if (bytes[from] != '"') {
            int end = Scan.tokenEnd(bytes, from, to);
            int equals = Scan.find(bytes, from, end, '=');
            if (equals + 1 >= end || bytes[equals + 1] != '"') {
                cells.add(from, end);
                return end;
            }
            start = equals + 1;
        }
        int end = Scan.findEither(bytes, start + 1, to, '"', '\\');
        while (end < to && bytes[end] != '"') {
            end = Scan.findEither(bytes, Math.min(to, end + 2), to, '"', '\\');
        }
        cells.add(start + 1, end);
        return Math.min(to, end + 1);
    }

    private static boolean readResult(byte[] bytes, int from, int to, LogRecord into) {
        if (to - from < "hit".length() || Scan.isDigit(bytes[from])) {
            return false;
        }
        int colon = Scan.find(bytes, from, to, ':');
        // Squid ends its lines with a word such as TCP_MISS:HIER_DIRECT, and counts headers in the size.
        if (colon < to && (Scan.startsWith(bytes, from, to, "TCP_") || Scan.startsWith(bytes, from, to, "NONE"))) {
            CacheResults.applySquidCode(bytes, from, colon, into);
            CacheResults.applySquidHierarchy(bytes, colon + 1, to, into);
            into.sizeIncludesHeaders = true;
            return true;
        }
        int key = Scan.findEither(bytes, from, to, '=', ':');
        int start = key < to
                ? Scan.skipBlanks(bytes, key + 1, to)
                : from < to && (bytes[from] == '[' || bytes[from] == '(') ? from + 1 : from;
        if (to - start > LONGEST_RESULT
                || Scan.findEither(bytes, from, to, '.', '/') < to
                || !startsWithResult(bytes, start, to)) {
            return false;
        }
        CacheResults.applyWord(bytes, start, to, into);
        return true;
    }

    private static boolean startsWithResult(byte[] bytes, int from, int to) {
        for (int i = 0; from < to && Scan.isLetter(bytes[from]) && i < RESULTS.size(); i++) {
            String word = RESULTS.get(i);
            int end = from + word.length();
            if (Scan.startsWithWord(bytes, from, to, word)
                    && (end == to || !Scan.isLetter(bytes[end]) || word.endsWith("_"))) {
                return true;
            }
        }
        return false;
    }
}
