package org.meshreplay.connectors.format.w3c;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.model.option.Units;

/** Rows under a {@code #Fields:} line. */
public final class W3cFormat implements TextFormat {
    static final String NAME = "w3c";

    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd\tHH:mm:ss.SSSSSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public List<String> endings() {
        return List.of(".w3c");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new W3cParser(reading);
    }

    @Override
    public String remedy() {
        return "Have the server log the missing field, or name the one that holds it in `trace.columns`, such as {url: cs-uri-stem}.";
    }

    @Override
    public String header() {
        return "#Version: 1.0\n#Fields: date time x-edge-location c-ip cs-method cs-uri sc-status sc-bytes\n";
    }

    @Override
    public Encoder encoder() {
        return (record, out) -> {
            out.appendAscii(
                    DATE.format(Instant.ofEpochSecond(record.time / Units.SECOND, record.time % Units.SECOND * 1_000)));
            Words.append(out.append('\t'), record.proxy);
            Words.append(out.append('\t'), record.client);
            Words.appendMethod(out.append('\t'), record);
            Words.appendUrl(out.append('\t'), record);
            Words.appendStatus(out.append('\t'), record)
                    .append('\t')
                    .appendNumber(record.size)
                    .append('\n');
        };
    }
}
