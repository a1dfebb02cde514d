package org.meshreplay.connectors.format.field;

import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Cuts a row into cells, with quotes as RFC 4180 has them. A blank as the separator stands for any run of blanks. */
public final class Splitter {
    private final Cells cells = new Cells();
    private final Text unquoted = new Text();
    private boolean endedInQuotes;
    private boolean sawQuotes;

    /** For rows in which a quote is an ordinary character. */
    public Cells splitLiterally(Text line, char separator) {
        splitPlain(line, separator, separator);
        return cells;
    }

    public Cells split(Text line, char separator) {
        if (separator == ' ' || !splitPlain(line, separator, '"')) {
            splitQuoted(line.bytes(), line.start(), line.end(), separator);
        }
        return cells;
    }

    /** Whether the last row was rejected because it ends inside quotes. */
    public boolean endedInQuotes() {
        return endedInQuotes;
    }

    /** Whether the last row had a quoted cell. */
    public boolean sawQuotes() {
        return sawQuotes;
    }

    /** Gives up, and returns false, at a quote. */
    private boolean splitPlain(Text line, char separator, char quote) {
        byte[] bytes = line.bytes();
        int to = line.end();
        endedInQuotes = false;
        sawQuotes = false;
        cells.clear();
        cells.over(bytes);
        int start = line.start();
        for (int block = start; block < to; block += Long.BYTES) {
            for (long marks = Scan.marks(bytes, block, to, separator, quote); marks != 0; marks &= marks - 1) {
                int end = block + Long.numberOfTrailingZeros(marks) / Byte.SIZE;
                if (bytes[end] != separator) {
                    return false;
                }
                addTrimmed(bytes, start, end);
                start = end + 1;
            }
        }
        addTrimmed(bytes, start, to);
        return true;
    }

    private void addTrimmed(byte[] bytes, int from, int to) {
        if (from == to || (bytes[from] > ' ' && bytes[to - 1] > ' ')) {
            cells.add(from, to);
        } else {
            int first = skipPadding(bytes, from, to);
            cells.add(first, beforePadding(bytes, first, to));
        }
    }

    private void splitQuoted(byte[] bytes, int from, int to, char separator) {
        endedInQuotes = false;
        sawQuotes = false;
        cells.clear();
        unquoted.clear();
        for (int at = from; at <= to; at++) {
            at = separator == ' ' ? Scan.skipBlanks(bytes, at, to) : skipPadding(bytes, at, to);
            int cellStart = unquoted.length();
            int afterQuotes = at < to && bytes[at] == '"' ? copyQuoted(bytes, at + 1, to) : at;
            int end = separator == ' '
                    ? Scan.tokenEnd(bytes, afterQuotes, to)
                    : Scan.find(bytes, afterQuotes, to, separator);
            int last = beforePadding(bytes, afterQuotes, end);
            if (afterQuotes > at && last > afterQuotes) {
                throw new Rejection("cell " + (cells.count() + 1) + " has text after its closing quote");
            }
            unquoted.append(bytes, afterQuotes, last);
            cells.add(cellStart, unquoted.length());
            at = end;
        }
        cells.over(unquoted.bytes());
    }

    private int copyQuoted(byte[] bytes, int from, int to) {
        sawQuotes = true;
        for (int at = from; ; ) {
            int quote = Scan.find(bytes, at, to, '"');
            if (quote == to) {
                endedInQuotes = true;
                throw new Rejection("cell " + (cells.count() + 1) + " has no closing quote");
            }
            boolean doubled = quote + 1 < to && bytes[quote + 1] == '"';
            unquoted.append(bytes, at, doubled ? quote + 1 : quote);
            if (!doubled) {
                return quote + 1;
            }
            at = quote + 2;
        }
    }

    private static int skipPadding(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && bytes[at] == ' ') {
            at++;
        }
        return at;
    }

    private static int beforePadding(byte[] bytes, int from, int to) {
        int end = to;
        while (end > from && (bytes[end - 1] & ~' ') == 0) {
            end--; // a blank or a NUL
        }
        return end;
    }
}
