package org.meshreplay.connectors.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.InputException;

/** Tells a file's format from its first lines, or why it has none. */
final class FileDetection {
    private static final int MOST_LINES = 1_000;

    private final Lines lines;
    private final String place;
    private final String wanted;
    private final Detector detector;
    private final LogRecord scratch = new LogRecord();
    private @Nullable InputException nearMiss;
    private @Nullable InputException unknown;

    FileDetection(Lines lines, String place, ReadSettings settings) {
        this.lines = lines;
        this.place = place;
        this.wanted =
                settings.format().equals(ReadSettings.AUTO) ? "a known format" : "the format " + settings.format();
        this.detector = new Detector(Reading.ofFile(settings));
    }

    /** Returns null for a file with nothing but blank lines and comments. */
    @Nullable
    TextFormat format() throws IOException {
        TextFormat ofComment = null;
        boolean more = true;
        while (lines.number() < MOST_LINES && lines.held() <= Lines.LONGEST && (more = lines.next())) {
            Text line = lines.line();
            if (line.isEmpty()) {
                continue;
            }
            TextFormat found = detector.detect(line, scratch);
            if (Lines.isComment(line)) {
                // It may be a header, or may only describe the lines below, which then show their own format.
                ofComment = earlier(ofComment, found);
            } else if (found != null || ofComment != null) {
                return earlier(ofComment, found);
            }
            noteFailure(line);
        }
        if (ofComment != null || (unknown == null && !more)) {
            return ofComment;
        }
        throw nearMiss != null
                ? nearMiss
                : unknown != null ? unknown : unreadable("it starts with a long run of blank lines or comments");
    }

    private void noteFailure(Text line) {
        Rejection rejection = detector.nearMiss();
        if (rejection != null && nearMiss == null) {
            rejection.stopIfAmbiguous(place, lines.number());
            nearMiss = unreadable(rejection.reason());
        }
        if (unknown == null && !Lines.isComment(line)) {
            unknown = unreadable(Rejection.quote(line.bytes(), line.start(), line.end()) + " is not in " + wanted);
        }
    }

    private InputException unreadable(String cause) {
        return new InputException(
                place + ":" + lines.number(),
                cause + ", so the file cannot be read",
                "If this is not an access log, leave it out. For CSV or JSON with other names, set `trace.columns`, such as"
                        + " {time: when, url: path, size: length}; for a table with no header, set `trace.fields`.");
    }

    private static @Nullable TextFormat earlier(@Nullable TextFormat one, @Nullable TextFormat other) {
        return one == null || (other != null && Formats.ALL.indexOf(other) < Formats.ALL.indexOf(one)) ? other : one;
    }
}
