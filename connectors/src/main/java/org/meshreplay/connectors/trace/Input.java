package org.meshreplay.connectors.trace;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.state.batch.RejectedLine;

/** One file, or one stripe of a workload. It gives the same steps each time that it is read. */
public interface Input extends Serializable {
    /** Reads an input step by step. */
    interface Cursor extends Closeable {
        TraceReader.Step next() throws IOException;

        LogRecord record();

        /** The last request's place in its input, from 0. */
        long position();

        /** The last step's line, for messages. */
        long line();

        /** Why the last step was rejected. */
        RejectedLine rejection();

        /** The steps taken, from which {@link Input#open} can go on. */
        long steps();

        /** No later request has an earlier time. {@link TraceChunk#ENDED} after the last step. */
        long bound();
    }

    String place();

    /** The source of requests that name none. */
    String name();

    /** Orders requests of one time, before their positions do. */
    int rank();

    /** No request has an earlier time. */
    long firstBound();

    /** Whether no request has an earlier time than the one before it. */
    boolean isSorted();

    /** Opens the input behind its first {@code steps} steps. */
    Cursor open(long steps) throws IOException;
}
