package org.meshreplay.connectors.format;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.record.TraceReader;

/** Reads a text file: tells its format from its first lines, then parses it from the start. */
final class TextReader implements TraceReader {

    private static final int MOST_LINES_IN_A_ROW = 50;
    private static final int LONGEST_EXCERPT = 200;
    private static final int LINES_OF_EVIDENCE = 100;
    private static final int BYTES_OF_EVIDENCE = 60 << 10;

    private final InputStream in;
    private final String place;
    private final ReadSettings settings;
    private final Lines lines;
    private final LogRecord record = new LogRecord();
    private final String format;
    private final @Nullable LineParser parser;
    private String cause = "";
    private @Nullable LogDescription description;
    private long requests;

    TextReader(InputStream in, String place, ReadSettings settings) throws IOException {
        this.in = in;
        this.place = place;
        this.settings = settings;
        this.lines = new Lines(in, place);
        TextFormat found = new FileDetection(lines, place, settings).format();
        this.format = found == null ? "empty" : found.name();
        this.parser = found == null ? null : found.parser(byFirstLines(found));
        lines.rewind();
    }

    /** Lets a parser look at the values of the first requests, which settle what the fields mean. */
    private Reading byFirstLines(TextFormat found) throws IOException {
        Reading trial = Reading.ofFile(settings);
        LineParser trying = found.parser(trial);
        lines.restart();
        while (lines.number() < LINES_OF_EVIDENCE && lines.held() <= BYTES_OF_EVIDENCE && lines.next()) {
            try {
                record.clear();
                if (!lines.line().isEmpty()) {
                    trying.parse(lines.line(), record);
                }
            } catch (Rejection rejection) {
                // The real reading meets it again.
            }
        }
        return trial.settled();
    }

    @Override
    public Step next() throws IOException {
        while (parser != null && lines.next()) {
            try {
                if (!lines.line().isEmpty() && parse(parser) && admit(parser)) {
                    return Step.REQUEST;
                }
            } catch (Rejection rejection) {
                rejection.stopIfAmbiguous(place, lines.number());
                cause = rejection.reason();
                return Step.REJECTED;
            }
        }
        return Step.END;
    }

    @Override
    public void describeInto(LogDescription into) {
        description = into;
        into.heed("encoding");
    }

    private boolean admit(LineParser parser) {
        if (description != null && description.wants(requests++)) {
            parser.describe(record, description);
        }
        if (description != null && record.atShield) {
            description.countLineAtShield();
        }
        settings.adjustments().apply(record);
        return !record.atShield && !settings.excludes(record);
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
                rejection.stopIfAmbiguous(place, lines.number());
            }
        }
        lines.retract();
        throw ofFirstLine;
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
