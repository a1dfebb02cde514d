package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.model.InputException;

/** Reads a text file: tells its format from its first lines, then parses it from the start. */
final class TextReader implements TraceReader {
    private static final int LINES_TO_DETECT = 1_000;
    private static final int MOST_LINES_IN_A_ROW = 50;
    private static final int LONGEST_EXCERPT = 200;

    private final InputStream in;
    private final String place;
    private final ReadSettings settings;
    private final Lines lines;
    private final LogRecord record = new LogRecord();
    private final String format;
    private final @Nullable LineParser parser;
    private String cause = "";

    TextReader(InputStream in, String place, ReadSettings settings) throws IOException {
        this.in = in;
        this.place = place;
        this.settings = settings;
        this.lines = new Lines(in, place);
        TextFormat found = detect(lines, place, settings);
        this.format = found == null ? "empty" : found.name();
        this.parser = found == null ? null : found.parser(Reading.ofFile(settings));
        lines.rewind();
    }

    @Override
    public Step next() throws IOException {
        while (parser != null && lines.next()) {
            try {
                if (!lines.line().isEmpty() && parse(parser) && !settings.excludes(record)) {
                    return Step.REQUEST;
                }
            } catch (Rejection rejection) {
                if (!Lines.isComment(lines.line())) {
                    stopIfAmbiguous(rejection, place, lines);
                    cause = rejection.reason();
                    return Step.REJECTED;
                }
            }
        }
        return Step.END;
    }

    private boolean parse(LineParser parser) throws IOException {
        try {
            record.clear();
            return parser.parse(lines.line(), record);
        } catch (Rejection rejection) {
            if (parser.wantsNextLine()) {
                return parseWithNextLines(parser, rejection);
            }
            throw rejection;
        }
    }

    /** If the longer row is no good either, only its first line is lost, so a stray quote swallows nothing. */
    private boolean parseWithNextLines(LineParser parser, Rejection ofFirstLine) throws IOException {
        for (int count = 1; count < MOST_LINES_IN_A_ROW && parser.wantsNextLine() && lines.extend(); count++) {
            try {
                record.clear();
                return parser.parse(lines.line(), record);
            } catch (Rejection rejection) {
                stopIfAmbiguous(rejection, place, lines);
            }
        }
        lines.retract();
        throw ofFirstLine;
    }

    /** Returns null for a file with nothing but blank lines and comments. */
    private static @Nullable TextFormat detect(Lines lines, String place, ReadSettings settings) throws IOException {
        Detector detector = new Detector(Reading.ofFile(settings));
        InputException nearMiss = null;
        InputException unknown = null;
        while (lines.number() < LINES_TO_DETECT && lines.held() <= Lines.LONGEST) {
            if (!lines.next()) {
                if (unknown == null) {
                    return null;
                }
                break;
            }
            Text line = lines.line();
            Detector.Candidate found = line.isEmpty() ? null : detector.detect(line);
            if (found != null) {
                return found.format();
            }
            if (line.isEmpty() || Lines.isComment(line)) {
                continue;
            }
            Rejection rejection = detector.nearMiss();
            if (rejection != null && nearMiss == null) {
                stopIfAmbiguous(rejection, place, lines);
                nearMiss = unreadable(place + ":" + lines.number(), rejection.reason());
            }
            if (unknown == null) {
                String wanted = settings.format().equals(ReadSettings.AUTO)
                        ? "a known format"
                        : "the format " + settings.format();
                unknown = unreadable(
                        place + ":" + lines.number(),
                        Rejection.quote(line.bytes(), line.start(), line.end()) + " is not in " + wanted);
            }
        }
        throw nearMiss != null
                ? nearMiss
                : unknown != null ? unknown : unreadable(place, "it starts with a long run of blank lines or comments");
    }

    private static InputException unreadable(String place, String cause) {
        return new InputException(
                place,
                cause + ", and no line near it can be read either",
                "If this is not an access log, leave it out. For CSV or JSON with other names, set `trace.columns`, such as"
                        + " {time: when, url: path, size: length}; for a table with no header, set `trace.fields`.");
    }

    private static void stopIfAmbiguous(Rejection rejection, String place, Lines lines) {
        String remedy = rejection.remedy();
        if (remedy != null) {
            throw new InputException(place + ":" + lines.number(), rejection.reason(), remedy);
        }
    }

    @Override
    public LogRecord record() {
        return record;
    }

    @Override
    public long line() {
        return lines.number();
    }

    @Override
    public String cause() {
        return cause;
    }

    @Override
    public String excerpt() {
        Text line = lines.line();
        return Rejection.printable(line.bytes(), line.start(), line.end(), LONGEST_EXCERPT);
    }

    @Override
    public String format() {
        return format;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
