package org.meshreplay.connectors.format.line;

import java.util.List;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/**
 * Lets a format whose lines stand alone come behind a syslog prefix (RFC 3164, RFC 5424 or rsyslog's file format)
 * or a container runtime's, and between comments.
 */
public final class Syslog implements LineParser {
    /** The name under {@code columns} that makes the prefix's host the proxy. */
    public static final String HOST_COLUMN = "syslog-host";

    private static final int FIELDS_AFTER_HOST = 3;

    private final LineParser parser;
    private final boolean hostIsProxy;
    private final Text message = new Text();
    private final Text host = new Text();

    public Syslog(LineParser parser, Reading reading) {
        this.parser = parser;
        this.hostIsProxy =
                List.of(HOST_COLUMN).equals(reading.settings().columns().get("proxy"));
    }

    @Override
    public boolean claims(Text line) {
        return !Lines.isComment(line) && parser.claims(message(line));
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        if (Lines.isComment(line) || !parser.parse(message(line), into)) {
            return false;
        }
        if (hostIsProxy) {
            if (host.isEmpty()) {
                throw new Rejection("the line has no syslog prefix with a host");
            }
            into.proxy.view(host);
        }
        return true;
    }

    private Text message(Text line) {
        byte[] bytes = line.bytes();
        int to = line.end();
        int from = Scan.skipBlanks(bytes, line.start(), to);
        host.clear();
        int at = bytes[from] == '<' ? Math.min(to, Scan.skipDigits(bytes, from + 1, to) + 1) : from;
        int start;
        if (at > from && Scan.startsWith(bytes, at, to, "1 ")) {
            start = afterStructuredData(bytes, next(bytes, at + 2, to), to);
        } else {
            int afterTime = afterTime(bytes, at, to);
            start = afterTime == at ? to : afterTag(bytes, afterTime, to);
        }
        Lines.trim(bytes, start < to ? start : from, to, message);
        if (message.isEmpty()) {
            message.view(line);
        }
        return message;
    }

    /** Passes "Mar  1 13:00:00" or an ISO time. */
    private static int afterTime(byte[] bytes, int from, int to) {
        if (to - from < 20) {
            return from;
        }
        if (bytes[from + 4] == '-' && bytes[from + 10] == 'T' && bytes[from + 13] == ':') {
            return next(bytes, from, to);
        }
        if (bytes[from + 3] == ' ' && Scan.isLetter(bytes[from])) {
            int clock = next(bytes, next(bytes, from, to), to);
            return clock + 8 < to && bytes[clock + 2] == ':' && bytes[clock + 5] == ':' ? next(bytes, clock, to) : from;
        }
        return from;
    }

    /** Passes the host and the tag, of which either may be missing. */
    private int afterTag(byte[] bytes, int from, int to) {
        // Kubernetes writes the stream and F, for a full line, in their place.
        if (Scan.startsWith(bytes, from, to, "stdout F ") || Scan.startsWith(bytes, from, to, "stderr F ")) {
            return next(bytes, next(bytes, from, to), to);
        }
        int hostEnd = Scan.tokenEnd(bytes, from, to);
        if (bytes[hostEnd - 1] == ':') {
            return next(bytes, from, to);
        }
        host.view(bytes, from, hostEnd);
        int tag = next(bytes, from, to);
        boolean hasTag = tag < to && bytes[tag] != '{' && bytes[Scan.tokenEnd(bytes, tag, to) - 1] == ':';
        return hasTag ? next(bytes, tag, to) : tag;
    }

    private int afterStructuredData(byte[] bytes, int from, int to) {
        host.view(bytes, from, Scan.tokenEnd(bytes, from, to));
        int at = from;
        for (int field = 0; field <= FIELDS_AFTER_HOST; field++) {
            at = next(bytes, at, to);
        }
        return next(bytes, at < to && bytes[at] == '[' ? Scan.find(bytes, at, to, "] ") : at, to);
    }

    private static int next(byte[] bytes, int from, int to) {
        return Scan.skipBlanks(bytes, Scan.tokenEnd(bytes, from, to), to);
    }
}
