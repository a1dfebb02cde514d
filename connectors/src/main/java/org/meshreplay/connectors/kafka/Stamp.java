package org.meshreplay.connectors.kafka;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header with which {@code publish} makes a topic replay exactly as its files do. Its value is the text
 * "1 SEQUENCE POSITION": the format's version, the request's place in replay order, and its place in its own file.
 */
record Stamp(long sequence, long position) {
    private static final String HEADER = "meshreplay";
    private static final Pattern VERSION_1 = Pattern.compile("1 (\\d{1,18}) (\\d{1,18})");

    void addTo(Headers headers) {
        headers.add(HEADER, ("1 " + sequence + " " + position).getBytes(US_ASCII));
    }

    static boolean isIn(Headers headers) {
        return headers.lastHeader(HEADER) != null;
    }

    /** The stamp of a record that has one, or null if this release cannot read it. */
    static @Nullable Stamp read(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        Matcher parts = VERSION_1.matcher(header.value() == null ? "" : new String(header.value(), US_ASCII));
        return parts.matches() ? new Stamp(Long.parseLong(parts.group(1)), Long.parseLong(parts.group(2))) : null;
    }
}
