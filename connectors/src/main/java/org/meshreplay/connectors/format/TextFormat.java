package org.meshreplay.connectors.format;

import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;

/** A format with one request per line. */
public interface TextFormat extends TraceFormat {
    LineParser parser(Reading reading);
}
