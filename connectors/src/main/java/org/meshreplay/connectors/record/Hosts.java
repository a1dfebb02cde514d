package org.meshreplay.connectors.record;

import org.meshreplay.model.Mix;

/** The host of a URL: what stands between {@code scheme://} and the next {@code /}, {@code ?} or {@code #}. */
public final class Hosts {
    private static final long FNV_PRIME = 0x100000001B3L;

    private Hosts() {}

    /** A hash of the host in lower case, which is 0 only if there is none. Saved state holds it. */
    public static long hashOf(Text url) {
        byte[] bytes = url.bytes();
        int start = hostStart(bytes, url.start(), url.end());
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
