package org.meshreplay.connectors.format;

import java.io.InputStream;
import org.meshreplay.connectors.record.TraceReader;

/** A format that is not made of lines. */
public interface BinaryFormat extends TraceFormat {
    /** Whether a file with this name and these first bytes, after decompression, is in this format. */
    boolean recognises(String fileName, byte[] head);

    TraceReader open(InputStream in, String place);
}
