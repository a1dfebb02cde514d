package org.meshreplay.connectors.format.squid;

import java.util.List;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Syslog;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Units;

/** {@code time elapsed client code/status size method URL user hierarchy/peer type}, with headers in the size. */
public final class SquidFormat implements TextFormat {
    @Override
    public String name() {
        return "squid";
    }

    @Override
    public List<String> endings() {
        return List.of(".log", ".squid");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new Syslog(new SquidParser(reading), reading);
    }

    @Override
    public Encoder encoder() {
        return (record, out) -> {
            out.appendNumber(record.time / Units.SECOND).append('.');
            Decimals.appendThreeDigits(out, record.time / Units.MILLISECOND % 1_000)
                    .append(' ');
            if (record.elapsedMicros == LogRecord.ABSENT) {
                out.append('-');
            } else {
                out.appendNumber(record.elapsedMicros / Units.MILLISECOND);
            }
            Words.append(out.append(' '), record.client);
            out.appendAscii(
                    record.loggedHit ? " TCP_HIT/" : record.clientRefresh ? " TCP_CLIENT_REFRESH_MISS/" : " TCP_MISS/");
            Words.appendStatus(out, record)
                    .append(' ')
                    .appendNumber(record.size)
                    .append(' ');
            Words.appendMethod(out, record).append(' ');
            Words.appendUrl(out, record).appendAscii(record.loggedHit ? " - HIER_NONE/- -\n" : " - HIER_DIRECT/- -\n");
        };
    }
}
