package org.meshreplay.connectors.format.csv;

import java.util.List;
import org.meshreplay.connectors.format.TextFormat;
import org.meshreplay.connectors.format.field.Labels;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Words;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.format.value.Utf8;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;

/** Tables. What it writes is this project's CSV, which holds everything that a replay uses of a request. */
public final class CsvFormat implements TextFormat {
    @Override
    public String name() {
        return "csv";
    }

    @Override
    public List<String> endings() {
        return List.of(".csv");
    }

    @Override
    public LineParser parser(Reading reading) {
        return new CsvParser(reading);
    }

    @Override
    public String remedy() {
        return "Name the columns in `trace.columns`, such as {time: when, url: path, size: length}. For a table with no header, list them in `trace.fields`.";
    }

    @Override
    public String header() {
        return "time,proxy,client,method,url,status,size,version,elapsed_ms,digest,class,ttl,log_flags,"
                + "range_first,range_last,length,suffix_bytes,age,upstream_ms\n";
    }

    @Override
    public Encoder encoder() {
        return CsvFormat::encode;
    }

    private static void encode(LogRecord record, Text out) {
        Decimals.appendSeconds(out, record.time).append(',');
        appendCell(out, record.proxy).append(',');
        appendCell(out, record.client).append(',');
        appendCell(out, record.method).append(',');
        (record.hasId ? Words.appendUrl(out, record) : appendCell(out, record.url)).append(',');
        appendIfPresent(out, record.status);
        out.append(',').appendNumber(record.size).append(',');
        appendCell(out, record.version).append(',');
        if (record.elapsedMicros != LogRecord.ABSENT) {
            Decimals.appendMillis(out, record.elapsedMicros);
        }
        appendCell(out.append(','), record.digest).append(',');
        if (record.declaredClass != null) {
            out.appendAscii(Labels.of(record.declaredClass));
        }
        out.append(',');
        if (record.ttlMicros != LogRecord.ABSENT) {
            Decimals.appendSeconds(out, record.ttlMicros);
        }
        Labels.appendFlags(out.append(','), record);
        appendIfPresent(out.append(','), record.rangeFirst);
        appendIfPresent(out.append(','), record.rangeLast);
        appendIfPresent(out.append(','), record.length);
        appendIfPresent(out.append(','), record.suffixBytes);
        out.append(',');
        if (record.ageMicros != LogRecord.ABSENT) {
            Decimals.appendSeconds(out, record.ageMicros);
        }
        out.append(',');
        if (record.upstreamMicros != LogRecord.ABSENT) {
            Decimals.appendMillis(out, record.upstreamMicros);
        }
        out.append('\n');
    }

    private static void appendIfPresent(Text out, long number) {
        if (number != LogRecord.ABSENT) {
            out.appendNumber(number);
        }
    }

    private static Text appendCell(Text out, Text text) {
        byte[] bytes = text.bytes();
        int to = text.end();
        boolean guarded = Formulas.needsGuard(bytes, text.start(), to);
        if (!guarded && isPlain(bytes, text.start(), to)) {
            return out.append(text);
        }
        out.appendAscii(guarded ? "\"'" : "\"");
        for (int at = text.start(); at < to; ) {
            int length = bytes[at] == 0 ? 0 : Utf8.characterLength(bytes, at, to);
            if (length == 0) {
                Words.appendEscaped(out, bytes[at]);
            } else {
                (bytes[at] == '"' ? out.append('"') : out).append(bytes, at, at + length);
            }
            at += Math.max(1, length);
        }
        return out.append('"');
    }

    /** A spreadsheet may take a semicolon for the separator, and what follows it for a formula. */
    private static boolean isPlain(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            byte c = bytes[at];
            if (c <= ' ' || c == ',' || c == '"' || c == ';') {
                return false;
            }
        }
        return true;
    }
}
