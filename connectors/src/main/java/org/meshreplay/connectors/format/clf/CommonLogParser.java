package org.meshreplay.connectors.format.clf;

import java.util.regex.Pattern;
import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Tokens;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.format.value.Timestamps;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads a line of the Common or Combined log format. */
final class CommonLogParser implements LineParser {
    private static final Pattern REQUEST_AND_STATUS = Pattern.compile("\"[A-Z]{3,10} [^\"]{1,4096}\" \\d{3} ");

    private final Timestamps timestamps;
    private final Tokens words = new Tokens();
    private final Tail tail = new Tail();
    private final Text date = new Text();
    private final Text urlWithHost = new Text();

    CommonLogParser(Timestamps timestamps) {
        this.timestamps = timestamps;
    }

    @Override
    public boolean claims(Text line) {
        return Scan.contains(line, "] \"")
                || (Scan.contains(line, "\"")
                        && REQUEST_AND_STATUS.matcher(line.toString()).find());
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        byte[] bytes = line.bytes();
        int to = line.end();
        int dateStart = dateStart(bytes, line.start(), to);
        int dateEnd = Scan.find(bytes, dateStart, to, ']');
        int quote = Scan.skipBlanks(bytes, Math.min(to, dateEnd + 1), to);
        if (quote == to || bytes[quote] != '"') {
            throw new Rejection("the line has no [date] before a \"request\", as the Common Log Format needs");
        }
        date.view(bytes, dateStart + 1, dateEnd);
        into.time = timestamps.date(bytes, dateStart + 1, dateEnd);
        int requestEnd = requestEnd(bytes, quote + 1, to);
        Requests.setRequestLine(bytes, quote + 1, requestEnd, into);
        words.reset(bytes, requestEnd + 1, to);
        words.require("status");
        into.status = Scan.isAbsent(bytes, words.start(), words.end())
                ? 0
                : Numbers.PLAIN.status(bytes, words.start(), words.end());
        words.require("size");
        into.size = Scan.isAbsent(bytes, words.start(), words.end())
                ? 0
                : Numbers.PLAIN.size(bytes, words.start(), words.end());
        tail.read(bytes, words.end(), to, into);
        readClientAndHost(bytes, line.start(), dateStart, into);
        return !Requests.isBetweenCaches(into.method);
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        into.use("time", "[date]", "", date.toString());
        into.use("URL", "\"request\"", "a request line", record.url.toString());
        into.use(
                "size",
                "size",
                record.sizeIncludesHeaders ? LogDescription.WITH_HEADERS : "",
                Long.toString(record.size));
        into.use("client", "client", "", record.client.toString());
        into.use("status", "status", "", Integer.toString(record.status));
        if (record.urlStartsWithHost) {
            String host = record.url.toString().split("/", 2)[0];
            into.use("host", "virtual host", "", host);
            if (!host.contains(".") && !host.startsWith("localhost")) {
                into.doubt(
                        "A word before the client is read as the host that was asked for, but does not look like one. If it names the machine or something else, give the server's format as `trace.log-format`.");
            }
        }
        if (!date.toString().matches(".*[+-]\\d\\d:?\\d\\d")) {
            into.heed("time-zone", "date-order");
        }
        if (record.sizeIncludesHeaders) {
            into.seeSquid();
        }
        tail.describe(into);
    }

    /** The bracket that starts a word after the first, and is not around an IPv6 address. */
    private static int dateStart(byte[] bytes, int from, int to) {
        int at = Scan.find(bytes, from + 1, to, '[');
        while (at < to) {
            int close = Scan.find(bytes, at, to, ']');
            int next = Scan.skipBlanks(bytes, Math.min(to, close + 1), to);
            if (next < to && bytes[next] == '"') {
                return at;
            }
            at = Scan.find(bytes, close, to, '[');
        }
        return to;
    }

    /** Some servers leave quotes in a URL as they are, so the request ends at the quote before the status. */
    private static int requestEnd(byte[] bytes, int from, int to) {
        for (int at = Scan.findEither(bytes, from, to, '"', '\\'); at < to; ) {
            int status = Scan.skipBlanks(bytes, at + 1, to);
            if (bytes[at] == '"'
                    && status > at + 1
                    && status < to
                    && (Scan.isDigit(bytes[status]) || bytes[status] == '-')) {
                return at;
            }
            at = Scan.findEither(bytes, Math.min(to, bytes[at] == '\\' ? at + 2 : at + 1), to, '"', '\\');
        }
        throw new Rejection("the line has no status after its \"request\"");
    }

    /**
     * Before the date stand {@code client ident user}, Apache's {@code host client ident user} or lighttpd's {@code
     * client host user}. A client may be a list of forwarders, and a user's name may hold blanks.
     */
    private void readClientAndHost(byte[] bytes, int from, int to, LogRecord into) {
        words.reset(bytes, from, to);
        words.require("client");
        int firstStart = words.start();
        int firstEnd = firstOfList(bytes);
        words.next();
        int secondStart = words.start();
        int secondEnd = firstOfList(bytes);
        boolean hasIdent = words.next() && !Scan.isAbsent(bytes, words.start(), words.end());
        if (words.next() && !Scan.isAbsent(bytes, secondStart, secondEnd)) {
            if (hasIdent && words.next()) {
                throw new Rejection("the line has more words before its [date] than a host, a client and a user");
            }
            Requests.addHost(bytes, firstStart, firstEnd, into, urlWithHost);
            Requests.setClient(bytes, secondStart, secondEnd, into.client);
            return;
        }
        Requests.setClient(bytes, firstStart, firstEnd, into.client);
        if (Scan.find(bytes, secondStart, secondEnd, '.') < secondEnd) {
            Requests.addHost(bytes, secondStart, secondEnd, into, urlWithHost);
        }
    }

    /** Moves to the last word of a list with commas, and returns where its first item ends. */
    private int firstOfList(byte[] bytes) {
        int end = Scan.find(bytes, words.start(), words.end(), ',');
        boolean more = words.end() > words.start();
        while (more && bytes[words.end() - 1] == ',') {
            more = words.next();
        }
        return end;
    }
}
