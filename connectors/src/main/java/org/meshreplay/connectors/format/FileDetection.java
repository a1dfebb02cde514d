package org.meshreplay.connectors.format;

import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.csv.CsvFormat;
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
    private final boolean formatIsGiven;
    private final Detector detector;
    private final LogRecord scratch = new LogRecord();
    private @Nullable InputException nearMiss;
    private @Nullable InputException unknown;

    FileDetection(Lines lines, String place, ReadSettings settings) {
        this.lines = lines;
        this.place = place;
        this.formatIsGiven = !settings.format().equals(ReadSettings.AUTO);
        this.wanted = formatIsGiven ? "the format " + settings.format() : "a known format";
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
                : unknown != null
                        ? unknown
                        : unreadable("it starts with a long run of blank lines or comments", "Remove them.");
    }

    private void noteFailure(Text line) {
        Rejection rejection = detector.nearMiss();
        if (rejection != null && nearMiss == null) {
            rejection.stopIfAmbiguous(place, lines.number());
            nearMiss = unreadable(rejection.reason(), detector.remedy());
        }
        if (unknown == null && !Lines.isComment(line)) {
            unknown = unreadable(
                    Rejection.quote(line.bytes(), line.start(), line.end()) + " is not in " + wanted, remedyFor(line));
        }
    }

    private String remedyFor(Text line) {
        if (formatIsGiven) {
            return "Correct `trace.format`, or remove it.";
        }
        String text = line.toString();
        boolean likeATable = Stream.of(",", "\t", ";", "|")
                .anyMatch(separator -> text.split(Pattern.quote(separator), -1).length >= 3);
        return (likeATable ? new CsvFormat().remedy() + " " : "")
                + TemplateFormat.ADVICE
                + (likeATable ? "" : " For a table with no header, list its columns in `trace.fields`.");
    }

    private InputException unreadable(String cause, String remedy) {
        return new InputException(
                place + ":" + lines.number(),
                cause + ", so the file cannot be read",
                remedy + " If this is not an access log, leave it out.");
    }

    private static @Nullable TextFormat earlier(@Nullable TextFormat one, @Nullable TextFormat other) {
        return one == null || (other != null && Formats.ALL.indexOf(other) < Formats.ALL.indexOf(one)) ? other : one;
    }
}
