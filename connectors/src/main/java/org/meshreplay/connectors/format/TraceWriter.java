package org.meshreplay.connectors.format;

import java.io.Closeable;
import java.io.IOException;
import org.meshreplay.connectors.record.LogRecord;

/** Writes requests in some format. Closing it completes the trace. */
public interface TraceWriter extends Closeable {
    void write(LogRecord record) throws IOException;

    /** Gives up, so that closing leaves no file. A failed {@link #write} does this by itself. */
    void discard();
}
