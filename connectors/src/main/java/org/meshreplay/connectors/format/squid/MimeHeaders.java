package org.meshreplay.connectors.format.squid;

import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.format.value.Freshness;
import org.meshreplay.connectors.format.value.Header;
import org.meshreplay.connectors.format.value.Ranges;
import org.meshreplay.connectors.record.LogDescription;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.connectors.record.Text;

/** With log_mime_hdrs, the request's and the response's headers follow a line in brackets, with line ends spelled out. */
final class MimeHeaders {
    private static final Header[] CLASSING = Header.values();
    private static final int RANGE = 0;
    private static final int CONTENT_RANGE = 1;
    private static final int ETAG = 2;
    private static final int LAST_MODIFIED = 3;
    private static final int AGE = 4;
    private static final int CACHE_CONTROL = 5;
    private static final int EXPIRES = 6;
    private static final int DATE = 7;
    private static final List<String> NAMES =
            List.of("range", "content-range", "etag", "last-modified", "age", "cache-control", "expires", "date");

    private final boolean usesHeaders;
    private final Text[] values = Stream.generate(Text::new).limit(NAMES.size()).toArray(Text[]::new);
    private boolean present;

    MimeHeaders(boolean usesHeaders) {
        this.usesHeaders = usesHeaders;
    }

    void read(byte[] bytes, int from, int to, LogRecord into) {
        int open = Scan.find(bytes, from, to, '[');
        present = open < to;
        if (!present) {
            return;
        }
        Stream.of(values).forEach(Text::clear);
        for (int block = 0; block < 2 && open < to; block++) {
            int close = Scan.find(bytes, open, to, ']');
            for (int at = open + 1; at < close; ) {
                int end = Scan.find(bytes, at, close, "\\r\\n");
                readHeader(bytes, at, end, block == 1, into);
                at = end + 4;
            }
            open = Scan.find(bytes, close, to, '[');
        }
        apply(bytes, into);
    }

    void describe(LogDescription into) {
        for (int i = 0; present && i < values.length; i++) {
            if (!values[i].isEmpty()) {
                into.use(
                        i == DATE ? "response date" : NAMES.get(i).replace('-', ' '),
                        NAMES.get(i) + " header",
                        "",
                        values[i].toString());
            }
        }
    }

    private void readHeader(byte[] bytes, int from, int to, boolean response, LogRecord into) {
        int colon = Scan.find(bytes, from, to, ':');
        int value = Scan.skipBlanks(bytes, Math.min(to, colon + 1), to);
        for (Header header : CLASSING) {
            if (usesHeaders && header.occursIn(response) && is(header.spelling(), bytes, from, colon)) {
                header.apply(bytes, value, to, response, into);
            }
        }
        for (int i = 0; i < values.length; i++) {
            if (response == (i != RANGE) && is(NAMES.get(i), bytes, from, colon)) {
                values[i].view(bytes, value, to);
            }
        }
    }

    private void apply(byte[] bytes, LogRecord into) {
        if (!values[RANGE].isEmpty()) {
            Ranges.applyRange(bytes, values[RANGE].start(), values[RANGE].end(), into);
        }
        if (!values[CONTENT_RANGE].isEmpty()) {
            Ranges.applyContentRange(bytes, values[CONTENT_RANGE].start(), values[CONTENT_RANGE].end(), into);
        }
        Ranges.settle(into);
        Text tag = values[values[ETAG].isEmpty() ? LAST_MODIFIED : ETAG];
        Freshness.applyVersion(bytes, tag.start(), tag.end(), into);
        into.ageMicros = Freshness.ageMicros(bytes, values[AGE].start(), values[AGE].end());
        if (usesHeaders) {
            Freshness.applyCacheControl(bytes, values[CACHE_CONTROL].start(), values[CACHE_CONTROL].end(), into);
        }
        if (usesHeaders && !values[EXPIRES].isEmpty()) {
            Freshness.applyExpires(values[EXPIRES], values[DATE], into);
        }
    }

    private static boolean is(String name, byte[] bytes, int from, int to) {
        return to - from == name.length() && Scan.startsWithWord(bytes, from, to, name);
    }
}
