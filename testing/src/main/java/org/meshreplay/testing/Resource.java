package org.meshreplay.testing;

/**
 * What the origin has for a URL at one moment. A {@link ClientLoad} sends it along in a header, which caches pass on, so a
 * {@link CountingOrigin} needs no catalogue of its own.
 */
public record Resource(long length, String version, long lifetimeSeconds, long fetchMillis) {
    static final String HEADER = "X-Resource";

    static Resource parse(String header) {
        String[] words = header.split(" ", 4);
        return new Resource(Long.parseLong(words[0]), words[3], Long.parseLong(words[1]), Long.parseLong(words[2]));
    }

    String header() {
        return length + " " + lifetimeSeconds + " " + fetchMillis + " " + version;
    }

    String etag() {
        return '"' + version + '"';
    }
}
