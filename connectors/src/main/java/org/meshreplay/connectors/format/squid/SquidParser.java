package org.meshreplay.connectors.format.squid;

import org.meshreplay.connectors.format.line.LineParser;
import org.meshreplay.connectors.format.line.Reading;
import org.meshreplay.connectors.format.line.Tokens;
import org.meshreplay.connectors.format.value.CacheResults;
import org.meshreplay.connectors.format.value.Decimals;
import org.meshreplay.connectors.format.value.Numbers;
import org.meshreplay.connectors.format.value.Rejection;
import org.meshreplay.connectors.format.value.Requests;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** Reads a line of Squid's native log. Queries between caches, by ICP or HTCP, are not requests. */
final class SquidParser implements LineParser {

    private static final int MOST_URL_PARTS = 64;

    private final Tokens words = new Tokens();
    private final MimeHeaders headers;
    private final Text code = new Text();
    private final Siblings siblings;

    SquidParser(Reading reading) {
        this.headers = new MimeHeaders(reading.settings().usesHeaders());
        this.siblings = new Siblings(reading.remembers());
    }

    @Override
    public boolean claims(Text line) {
        byte[] bytes = line.bytes();
        words.reset(bytes, line.start(), line.end());
        return Scan.isDigit(bytes[line.start()])
                && words.advance(4)
                && slashAfterCode(bytes, words.start(), words.end()) >= 0;
    }

    @Override
    public boolean parse(Text line, LogRecord into) {
        byte[] bytes = line.bytes();
        words.reset(bytes, line.start(), line.end());
        words.require("time");
        into.time = Numbers.PLAIN.micros("time", bytes, words.start(), words.end(), 6);
        into.timeIsEnd = true;
        words.require("elapsed time");
        // A clock that was set back makes it negative.
        if (bytes[words.start()] != '-') {
            into.elapsedMicros = Numbers.PLAIN.micros("elapsed time", bytes, words.start(), words.end(), 3);
        }
        words.require("client");
        Requests.setClient(bytes, words.start(), words.end(), into.client);
        words.require("result code");
        if (Scan.startsWith(bytes, words.start(), words.end(), "UDP_")) {
            siblings.add(into.client);
            return false;
        }
        readResult(bytes, into);
        words.require("size");
        into.size = Numbers.PLAIN.size(bytes, words.start(), words.end());
        into.sizeIncludesHeaders = true;
        words.require("method");
        if (!Requests.setMethod(bytes, words.start(), words.end(), into.method)) {
            Requests.setNoMethod(into);
        }
        if (Requests.isBetweenCaches(into.method)) {
            return false;
        }
        readUrlAndHierarchy(bytes, into);
        headers.read(bytes, words.end(), line.end(), into);
        into.fromSibling = siblings.sent(into);
        return true;
    }

    @Override
    public void describe(LogRecord record, LogDescription into) {
        into.use(
                "time",
                "%ts.%tu",
                LogDescription.END_OF_REQUEST,
                Decimals.appendSeconds(new Text(), record.time).toString());
        into.use("URL", "%ru", "", record.url.toString());
        into.use("size", "%<st", LogDescription.WITH_HEADERS, Long.toString(record.size));
        into.use("client", "%>a", "", record.client.toString());
        into.use("method", "%rm", "", record.method.toString());
        into.use("status", "%>Hs", "", Integer.toString(record.status));
        into.use(
                "elapsed time",
                "%tr",
                "milliseconds",
                record.elapsedMicros < 0 ? "" : Long.toString(record.elapsedMicros / 1_000));
        into.use("cache status", "%Ss", "", code.toString());
        headers.describe(into);
        into.heed("use-headers");
        into.seeSquid();
    }

    private void readResult(byte[] bytes, LogRecord into) {
        int slash = Scan.find(bytes, words.start(), words.end(), '/');
        if (slash == words.end() || !Scan.isLetter(bytes[words.start()])) {
            throw Rejection.of("result", bytes, words.start(), words.end(), "is not like TCP_MISS/200");
        }
        code.view(bytes, words.start(), slash);
        CacheResults.applySquidCode(bytes, words.start(), slash, into);
        into.status =
                Scan.isAbsent(bytes, slash + 1, words.end()) ? 0 : Numbers.PLAIN.status(bytes, slash + 1, words.end());
    }

    /** A URL may hold blanks, so it ends where the user and the hierarchy code begin. */
    private void readUrlAndHierarchy(byte[] bytes, LogRecord into) {
        words.require("URL");
        int urlStart = words.start();
        int urlEnd = words.end();
        words.require("user");
        for (int part = 0; part < MOST_URL_PARTS; part++) {
            int userStart = words.start();
            int userEnd = words.end();
            words.require("hierarchy code");
            int slash = slashAfterCode(bytes, words.start(), words.end());
            if (slash >= 0) {
                if (part > 0 && !Scan.isAbsent(bytes, userStart, userEnd)) {
                    urlEnd = endBeforeUserName(bytes, urlStart, urlEnd);
                }
                into.url.view(bytes, urlStart, Scan.isAbsent(bytes, urlStart, urlEnd) ? urlStart : urlEnd);
                CacheResults.applySquidHierarchy(bytes, words.start(), slash, into);
                siblings.seeHierarchy(bytes, words.start(), slash, words.end());
                return;
            }
            urlEnd = userEnd;
        }
        throw new Rejection("the line has no hierarchy code, such as HIER_DIRECT/192.0.2.1");
    }

    /** With a user logged, the extra words belong to the name: Squid strips blanks from URLs unless told not to. */
    private static int endBeforeUserName(byte[] bytes, int urlStart, int urlEnd) {
        int firstWordEnd = Scan.tokenEnd(bytes, urlStart, urlEnd);
        if (Scan.find(bytes, firstWordEnd, urlEnd, '/') < urlEnd) {
            throw new Rejection("the line has words between the URL and the hierarchy code that fit no field");
        }
        return firstWordEnd;
    }

    /** The slash of a word such as {@code HIER_DIRECT/192.0.2.1} or {@code -/-}, or -1. */
    private static int slashAfterCode(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && ((bytes[at] >= 'A' && bytes[at] <= '_') || bytes[at] == '-')) {
            at++;
        }
        return at > from && at < to && bytes[at] == '/' ? at : -1;
    }
}
