package org.meshreplay.connectors.format.clf;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Syslog;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.model.option.Units;

/** {@code [host] client ident user [date] "request" status size}, and whatever a server adds behind that. */
public final class CommonLogFormat implements TextFormat {
    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("dd/MMM/uuuu:HH:mm:ss Z", Locale.US).withZone(ZoneOffset.UTC);

    @Override
    public String name() {
        return "common";
    }

    @Override
    public List<String> endings() {
        return List.of(".clf");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Syslog(new CommonLogParser(reading.timestamps()), reading);
    }

    @Override
    public Encoder encoder() {
        return (record, out) -> {
            Words.append(out, record.client).appendAscii(" - - [");
            out.appendAscii(DATE.format(Instant.ofEpochSecond(record.time / Units.SECOND)))
                    .appendAscii("] \"");
            Words.appendUrl(Words.appendMethod(out, record).append(' '), record).appendAscii(" HTTP/1.1\" ");
            Words.appendStatus(out, record)
                    .append(' ')
                    .appendNumber(record.size)
                    .append('\n');
        };
    }
}
