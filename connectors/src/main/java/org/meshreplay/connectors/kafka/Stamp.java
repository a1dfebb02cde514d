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
    private static final String INPUT_HEADER = "meshreplay-input";
    private static final Pattern RANK = Pattern.compile("\\d{1,9}");
    private static final Pattern VERSION_1 = Pattern.compile("1 (\\d{1,18}) (\\d{1,18})");

    void addTo(Headers headers) {
        headers.add(HEADER, ("1 " + sequence + " " + position).getBytes(US_ASCII));
    }

    /** For a request that is published at its end. A replay that moves it to its start orders ties by input, as files do. */
    static void addInput(int rank, Headers headers) {
        headers.add(INPUT_HEADER, Integer.toString(rank).getBytes(US_ASCII));
    }

    /** The rank of the request's input, or -1. */
    static int inputIn(Headers headers) {
        Header header = headers.lastHeader(INPUT_HEADER);
        String rank = header == null || header.value() == null ? "" : new String(header.value(), US_ASCII);
        return RANK.matcher(rank).matches() ? Integer.parseInt(rank) : -1;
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
