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
    /** A format with a parser for it. */
    record Candidate(TextFormat format, LineParser parser) {}

    private final List<Candidate> candidates;
    private final LogRecord scratch = new LogRecord();
    private @Nullable Rejection nearMiss;

    Detector(Reading reading) {
        candidates = Formats.allowed(TextFormat.class, reading.settings()).stream()
                .map(format -> new Candidate(format, format.parser(reading)))
                .toList();
    }

    @Nullable
    Candidate detect(Text line) {
        nearMiss = null;
        for (Candidate candidate : candidates) {
            try {
                scratch.clear();
                if (candidate.parser.claims(line, scratch)) {
                    return candidate;
                }
            } catch (Rejection rejection) {
                nearMiss = nearMiss == null ? rejection : nearMiss;
            }
        }
        return null;
    }

    /** Why the first format that the last line resembled could not read it, if there was one. */
    @Nullable
    Rejection nearMiss() {
        return nearMiss;
    }
}
