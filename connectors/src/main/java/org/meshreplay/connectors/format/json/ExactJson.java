package org.meshreplay.connectors.format.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import org.meshreplay.connectors.format.field.Labels;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** This project's own JSON object. It holds every field of a request, and no setting changes how it is read. */
public final class ExactJson {
    /** The first key gives the version of the form. */
    private static final String MARK = "{\"meshreplay\":";

    private final JsonText json = new JsonText();
    private final Text value = new Text();

    public static boolean marks(Text line) {
        return Scan.startsWith(line, MARK);
    }

    public static void write(LogRecord record, Text out) {
        Decimals.appendSeconds(out.appendAscii(MARK).appendAscii("1,\"time\":"), record.time);
        writeText("url", record.url, out);
        key("size", out).appendNumber(record.size);
        writeText("proxy", record.proxy, out);
        writeText("client", record.client, out);
        writeText("method", record.method, out);
        writeText("version", record.version, out);
        writeText("digest", record.digest, out);
        if (record.hasId || record.id != 0) {
            key(record.hasId ? "id" : "number", out)
                    .append('"')
                    .appendAscii(Long.toUnsignedString(record.id))
                    .append('"');
        }
        writeNumber("status", record.status, out);
        writeNumber("range_first", record.rangeFirst, out);
        writeNumber("range_last", record.rangeLast, out);
        writeNumber("length", record.length, out);
        writeNumber("suffix_bytes", record.suffixBytes, out);
        if (record.ageMicros != LogRecord.ABSENT) {
            Decimals.appendSeconds(key("age", out), record.ageMicros);
        }
        if (record.upstreamMicros != LogRecord.ABSENT) {
            Decimals.appendMillis(key("upstream_ms", out), record.upstreamMicros);
        }
        if (record.elapsedMicros != LogRecord.ABSENT) {
            Decimals.appendMillis(key("elapsed_ms", out), record.elapsedMicros);
        }
        if (record.ttlMicros != LogRecord.ABSENT) {
            Decimals.appendSeconds(key("ttl", out), record.ttlMicros);
        }
        if (record.declaredClass != null) {
            key("class", out)
                    .append('"')
                    .appendAscii(Labels.of(record.declaredClass))
                    .append('"');
        }
        writeText("log_flags", Labels.appendFlags(new Text(), record), out);
        out.append('}');
    }

    /** Fills a cleared record. */
    public void read(Text line, LogRecord into) {
        into.time = LogRecord.ABSENT;
        into.size = LogRecord.ABSENT;
        try (JsonParser parser = json.open(line)) {
            parser.nextToken();
            for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                parser.skipChildren();
                value.clear();
                if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                    set(key, JsonText.append(value, parser), into);
                }
            }
            JsonFields.requireEnd(parser);
        } catch (IOException fault) {
            throw JsonText.rejection(fault);
        }
        if (into.time < 0 || into.size < 0) {
            throw new Rejection("the object has no " + (into.time < 0 ? "time" : "size"));
        }
    }

    private static void set(String key, Text value, LogRecord into) {
        byte[] bytes = value.bytes();
        int from = value.start();
        int to = value.end();
        switch (key) {
            case "meshreplay" -> {
                if (Numbers.digits(bytes, from, to) != 1) {
                    throw Rejection.of("version", bytes, from, to, "of this record is unknown to this release");
                }
            }
            case "time" -> into.time = Numbers.PLAIN.micros("time", bytes, from, to, 6);
            case "url" -> into.url.append(value);
            case "size" -> into.size = Numbers.PLAIN.size(bytes, from, to);
            case "proxy" -> into.proxy.append(value);
            case "client" -> into.client.append(value);
            case "method" -> into.method.append(value);
            case "version" -> into.version.append(value);
            case "digest" -> into.digest.append(value);
            case "id", "number" -> {
                into.hasId = key.equals("id");
                into.id = unsigned(value);
            }
            case "status" -> into.status = Numbers.PLAIN.status(bytes, from, to);
            case "elapsed_ms" -> into.elapsedMicros = Numbers.PLAIN.micros("elapsed time", bytes, from, to, 3);
            case "ttl" -> into.ttlMicros = Numbers.PLAIN.micros("ttl", bytes, from, to, 6);
            case "age" -> into.ageMicros = Numbers.PLAIN.micros(key, bytes, from, to, 6);
            case "upstream_ms" -> into.upstreamMicros = Numbers.PLAIN.micros("upstream time", bytes, from, to, 3);
            case "range_first" -> into.rangeFirst = Numbers.PLAIN.position(key, bytes, from, to);
            case "range_last" -> into.rangeLast = Numbers.PLAIN.position(key, bytes, from, to);
            case "length" -> into.length = Numbers.PLAIN.position(key, bytes, from, to);
            case "suffix_bytes" -> into.suffixBytes = Numbers.PLAIN.position(key, bytes, from, to);
            case "class" -> into.declaredClass = Labels.requestClass(bytes, from, to);
            case "log_flags" -> Labels.readFlags(bytes, from, to, into);
            default -> {} // Something that a log shipper added.
        }
    }

    private static long unsigned(Text value) {
        try {
            return Long.parseUnsignedLong(value.toString());
        } catch (NumberFormatException invalid) {
            throw Rejection.of("id", value.bytes(), value.start(), value.end(), "is not a 64-bit number");
        }
    }

    private static void writeNumber(String key, long number, Text out) {
        if (number != LogRecord.ABSENT) {
            key(key, out).appendNumber(number);
        }
    }

    private static void writeText(String key, Text text, Text out) {
        if (!text.isEmpty()) {
            JsonText.appendQuoted(key(key, out), text);
        }
    }

    private static Text key(String key, Text out) {
        return out.appendAscii(",\"").appendAscii(key).appendAscii("\":");
    }
}
