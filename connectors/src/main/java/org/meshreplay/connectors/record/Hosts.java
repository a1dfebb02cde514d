package org.meshreplay.connectors.record;

import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;

/** The host of a URL: what stands between {@code scheme://} and the next {@code /}, {@code ?} or {@code #}. */
public final class Hosts {
    private static final long FNV_PRIME = 0x100000001B3L;

    private Hosts() {}

    /** A hash of the host in lower case, which is 0 only if there is none. Saved state holds it. */
    public static long hashOf(Text url) {
        return hashFrom(url, hostStart(url.bytes(), url.start(), url.end()));
    }

    /** The same for a request, whose host may have been logged apart and then stands first in its URL. */
    @Internal
    public static long hashOf(LogRecord record) {
        return record.urlStartsWithHost ? hashFrom(record.url, record.url.start()) : hashOf(record.url);
    }

    private static long hashFrom(Text url, int start) {
        byte[] bytes = url.bytes();
        int at = start;
        long hash = 1;
        while (at < url.end() && bytes[at] != '/' && bytes[at] != '?' && bytes[at] != '#') {
            hash = (hash ^ Scan.lowerCase(bytes[at++])) * FNV_PRIME;
        }
        return at == start ? 0 : Mix.mix(hash) | 1;
    }

    private static int hostStart(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && (Scan.isLetter(bytes[at]) || (at > from && isLaterSchemeCharacter(bytes[at])))) {
            at++;
        }
        return at > from && Scan.startsWith(bytes, at, to, "://") ? at + 3 : to;
    }

    private static boolean isLaterSchemeCharacter(byte character) {
        return Scan.isDigit(character) || character == '+' || character == '-' || character == '.' || character == '_';
    }
}
