package org.meshreplay.connectors.format;

import org.meshreplay.connectors.format.json.ExactJson;
import org.meshreplay.connectors.format.line.Lines;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads the values of a topic, each on its own: formats may be mixed, and nothing carries over between values. */
public final class RecordParser {
    /** What a value turned out to be. Comments, ICP lines and excluded clients are skipped. */
    public enum Outcome {
        REQUEST,
        REJECTED,
        SKIPPED
    }

    private final ReadSettings settings;
    private final Detector detector;
    private final ExactJson exact = new ExactJson();
    private final Text line = new Text();
    private String cause = "";

    public RecordParser(ReadSettings settings) {
        // A topic's name tells no machines apart.
        this.settings = settings.withMachinesAsProxies();
        this.detector = new Detector(Reading.ofRecords(settings));
    }

    /** Never throws. The record's text holds until the next call, and may point into {@code value}. */
    public Outcome parse(byte[] value, LogRecord into) {
        into.clear();
        Lines.trim(value, 0, value.length, line);
        try {
            if (line.isEmpty() || !read(into) || settings.excludes(into)) {
                return Outcome.SKIPPED;
            }
            // A topic has no other count of what is left out.
            if (into.atShield) {
                throw new Rejection("it is a shield's record of an edge's request, and no client's");
            }
            settings.adjustments().apply(into);
            return Outcome.REQUEST;
        } catch (Rejection rejection) {
            cause = rejection.remedy() == null ? rejection.reason() : rejection.reason() + ". " + rejection.remedy();
            return Outcome.REJECTED;
        }
    }

    /** Why the last value was rejected. */
    public String cause() {
        return cause;
    }

    private boolean read(LogRecord into) {
        // Escapes can make the published form of a line longer than the line was.
        if (ExactJson.marks(line)) {
            exact.read(line, into);
            return true;
        }
        if (line.length() > Lines.LONGEST) {
            throw new Rejection("the record is longer than the limit of 1 MiB");
        }
        if (!Scan.startsWith(line, "{") && Scan.contains(line, "\n")) {
            throw new Rejection("the record holds more than one line");
        }
        if (Lines.isComment(line)) {
            return false;
        }
        if (detector.detect(line, into) != null) {
            return detector.isRequest();
        }
        Rejection nearMiss = detector.nearMiss();
        throw nearMiss != null
                ? nearMiss
                : new Rejection(
                        "the record is not in a known format (CSV and W3C lines need `trace.fields`, and a server's own `trace.log-format`)");
    }
}
