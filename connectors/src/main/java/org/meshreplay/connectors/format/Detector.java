package org.meshreplay.connectors.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Offers a line to each format in turn, and keeps the best reason why none took it. */
final class Detector {
    private final List<TextFormat> formats;
    private final List<LineParser> parsers;
    private @Nullable Rejection nearMiss;
    private boolean request;
    private String remedy = "";

    Detector(Reading reading) {
        formats = Formats.allowed(TextFormat.class, reading.settings());
        parsers = formats.stream().map(format -> format.parser(reading)).toList();
    }

    /** The first format that claims the line and can parse it into the record, or null. */
    @Nullable
    TextFormat detect(Text line, LogRecord into) {
        nearMiss = null;
        for (int i = 0; i < formats.size(); i++) {
            try {
                if (parsers.get(i).claims(line)) {
                    into.clear();
                    request = parsers.get(i).parse(line, into);
                    return formats.get(i);
                }
            } catch (Rejection rejection) {
                if (nearMiss == null) {
                    nearMiss = rejection;
                    remedy = formats.get(i).remedy();
                }
            }
        }
        return null;
    }

    /** Whether the line just detected is a request. */
    boolean isRequest() {
        return request;
    }

    /** Why the first format that the last line resembled could not read it, if there was one. */
    @Nullable
    Rejection nearMiss() {
        return nearMiss;
    }

    /** What that format advises. */
    String remedy() {
        return remedy;
    }
}
