package org.meshreplay.connectors.format;

import java.util.List;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** A kind of trace file. To add one, implement this or {@link TextFormat} and name it in {@link Formats}. */
public interface TraceFormat {
    /** Turns one request into its bytes in a file, with the line end if there is one. */
    interface Encoder {
        void encode(LogRecord record, Text out);
    }

    /** The name in {@code trace.format}. */
    String name();

    /** The endings of file names, in lower case, that ask for this format when writing. */
    List<String> endings();

    /** What a written file starts with. */
    default String header() {
        return "";
    }

    Encoder encoder();
}
