package org.meshreplay.connectors.format.line;

import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/** Reads the lines of one input in one format. A line is never empty, and has no padding at either end. */
public interface LineParser {
    /**
     * Whether this line, if it can then be parsed, shows that the input is in this parser's format.
     *
     * @throws Rejection if the line is a header of this format that cannot be used
     */
    boolean claims(Text line);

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

    /** Tells how the fields of the line that was just parsed into {@code record} were understood. */
    @Internal
    default void describe(LogRecord record, LogDescription into) {}
}
