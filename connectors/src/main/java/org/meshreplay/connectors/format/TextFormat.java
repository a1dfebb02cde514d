package org.meshreplay.connectors.format;

import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.model.Internal;

/** A format with one request per line. */
public interface TextFormat extends TraceFormat {
    LineParser parser(Reading reading);

    /** What to do about a file that resembles this format but cannot be read, in whole sentences. */
    @Internal
    default String remedy() {
        return TemplateFormat.ADVICE;
    }
}
