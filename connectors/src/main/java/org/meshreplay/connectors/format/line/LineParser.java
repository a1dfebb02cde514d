package org.meshreplay.connectors.format.line;

import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Reads the lines of one input in one format. A line is never empty, and has no padding at either end. */
public interface LineParser {
    /**
     * Whether this line shows that the input is in this parser's format.
     *
     * @throws Rejection if the line looks like this format and cannot be read
     */
    boolean claims(Text line, LogRecord scratch);

    /**
     * Fills a cleared record, whose text may then point into the line.
     *
     * @return false for a line that is not a request, such as a header
     * @throws Rejection if the line cannot be read
     */
    boolean parse(Text line, LogRecord into);

    /** Whether the line just rejected ends inside a quoted value, which the next line may finish. */
    default boolean wantsNextLine() {
        return false;
    }
}
