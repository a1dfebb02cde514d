package org.meshreplay.connectors.format.line;

import java.util.List;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;

/**
 * Lets a format whose lines stand alone come behind a prefix, and between comments. The prefix may be syslog's (RFC
 * 3164, RFC 5424 or rsyslog's file format), docker-compose's, kubectl's or a container runtime's. The host or
 * container that it names is the line's machine.
 */
public final class Syslog implements LineParser {
    /** The name under {@code columns} that makes the prefix's host the proxy. */
    public static final String HOST_COLUMN = "syslog-host";

    private static final int FIELDS_AFTER_HOST = 3;
    /** Container runtimes write nanoseconds, and syslog microseconds at most. */
    private static final int FINEST_SYSLOG_TIME = "2024-03-01T12:00:00.123456".length();

    private final LineParser parser;
    private final boolean hostIsProxy;
    private final boolean mayStartLikeAPrefix;
    private final Text message = new Text();
    private final Text host = new Text();
    private final Text container = new Text();
    private boolean hostIsCertain;

    public Syslog(LineParser parser, Reading reading) {
        this(parser, reading, false);
    }

    /** With {@code mayStartLikeAPrefix}, one is taken off only if the parser claims the rest. */
    @Internal
    public Syslog(LineParser parser, Reading reading, boolean mayStartLikeAPrefix) {
        this.parser = parser;
        this.hostIsProxy =
                List.of(HOST_COLUMN).equals(reading.settings().columns().get("proxy"));
        this.mayStartLikeAPrefix = mayStartLikeAPrefix;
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
        if (into.machine.isEmpty()) {
            into.machine.view(machine());
        }
        return true;
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        parser.describe(record, into);
        if (hostIsProxy || !machine().isEmpty()) {
            into.use(
                    hostIsProxy ? "proxy" : "machine",
                    "the line's prefix",
                    "",
                    (hostIsProxy ? host : machine()).toString());
            into.heed("columns.proxy");
        }
    }

    private Text machine() {
        return hostIsCertain && container.isEmpty() ? host : container;
    }

    private Text message(Text line) {
        byte[] bytes = line.bytes();
        int to = line.end();
        int first = Scan.skipBlanks(bytes, line.start(), to);
        int from = afterContainer(bytes, first, to);
        int start = afterSyslog(bytes, from, to);
        if (start > from && isMessage(bytes, start, to)) {
            return message;
        }
        host.clear();
        if (from > first && isMessage(bytes, from, to)) {
            return message;
        }
        container.clear();
        message.view(bytes, first, to);
        return message;
    }

    private boolean isMessage(byte[] bytes, int from, int to) {
        Lines.trim(bytes, from, to, message);
        return !message.isEmpty() && (!mayStartLikeAPrefix || parser.claims(message));
    }

    /** Passes docker-compose's "edge-1  | ", which may be in colour, or kubectl's "[pod/edge-1/nginx] ". */
    private int afterContainer(byte[] bytes, int from, int to) {
        container.clear();
        int name = afterColour(bytes, from, to);
        int nameEnd = Scan.tokenEnd(bytes, name, to);
        int bar = Scan.skipBlanks(bytes, nameEnd, to);
        if (bar < to && bytes[bar] == '|' && bytes[name] != '{') {
            container.view(bytes, name, nameEnd);
            return Scan.skipBlanks(bytes, afterColour(bytes, Scan.skipBlanks(bytes, bar + 1, to), to), to);
        }
        if (Scan.startsWith(bytes, name, nameEnd, "[pod/")) {
            container.view(
                    bytes, name + "[pod/".length(), Scan.findEither(bytes, name + "[pod/".length(), nameEnd, '/', ']'));
            return bar;
        }
        return from;
    }

    private static int afterColour(byte[] bytes, int from, int to) {
        return from < to && bytes[from] == 0x1B ? Math.min(to, Scan.find(bytes, from, to, 'm') + 1) : from;
    }

    private int afterSyslog(byte[] bytes, int from, int to) {
        host.clear();
        int at = from < to && bytes[from] == '<' ? Math.min(to, Scan.skipDigits(bytes, from + 1, to) + 1) : from;
        if (at > from && Scan.startsWith(bytes, at, to, "1 ")) {
            return afterStructuredData(bytes, next(bytes, at + 2, to), to);
        }
        int afterTime = afterTime(bytes, at, to);
        if (afterTime == at || afterTime == to) {
            return from;
        }
        // Kubernetes writes the stream and F, for a full line, in place of a host and a tag.
        if (Scan.startsWith(bytes, afterTime, to, "stdout F ") || Scan.startsWith(bytes, afterTime, to, "stderr F ")) {
            return next(bytes, next(bytes, afterTime, to), to);
        }
        boolean byRuntime =
                at == from && bytes[at + 19] == '.' && Scan.skipDigits(bytes, at + 20, to) - at > FINEST_SYSLOG_TIME;
        return byRuntime || bytes[afterTime] == '{' ? afterTime : afterTag(bytes, afterTime, to);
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
        int hostEnd = Scan.tokenEnd(bytes, from, to);
        if (bytes[hostEnd - 1] == ':') {
            return next(bytes, from, to);
        }
        host.view(bytes, from, hostEnd);
        int tag = next(bytes, from, to);
        boolean hasTag = tag < to && bytes[tag] != '{' && bytes[Scan.tokenEnd(bytes, tag, to) - 1] == ':';
        // With no tag, the word may be the client of a line that has only a time before it.
        hostIsCertain = hasTag || (tag < to && bytes[tag] == '{');
        return hasTag ? next(bytes, tag, to) : tag;
    }

    private int afterStructuredData(byte[] bytes, int from, int to) {
        host.view(bytes, from, Scan.tokenEnd(bytes, from, to));
        hostIsCertain = !Scan.isAbsent(bytes, host.start(), host.end());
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
