package org.meshreplay.connectors.record;

import java.io.Closeable;
import java.io.IOException;
import org.meshreplay.model.Internal;

/** Reads one input from its start, in the input's own order. The same input always gives the same steps. */
public interface TraceReader extends Closeable {
    /** What a step found. Lines that are not requests, such as comments, are passed over. */
    enum Step {
        REQUEST,
        REJECTED,
        END
    }

    /**
     * Moves on to the next request or unreadable line.
     *
     * @throws org.meshreplay.model.InputException if the input as a whole is damaged or ambiguous
     */
    Step next() throws IOException;

    /** The request of the last step. It is the same instance every time. */
    LogRecord record();

    /** The line of the last step, from 1, or the record's number in a binary trace. */
    long line();

    /** Why the last step was rejected. */
    String cause();

    /** The start of the line that the last step rejected. */
    String excerpt();

    /** The name of the format, as {@code trace.format} spells it. */
    String format();

    /** Whether the input has records of a fixed layout, which need no parsing. */
    @Internal
    default boolean isBinary() {
        return false;
    }

    /** Asks, before the first step, to be told how the fields are understood as the reading goes on. */
    @Internal
    default void describeInto(LogDescription description) {}
}
