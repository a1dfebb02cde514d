package org.meshreplay.connectors.workload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import org.meshreplay.connectors.record.LogRecord;

/** Gives each numbered object its URL and its size. */
final class Catalog {
    private static final int PURPOSE = 1;
    private static final long MOST_HOSTS = 50_000;
    private static final byte[] SCHEME = "http://h".getBytes(US_ASCII);
    private static final byte[] DOMAIN = ".example.com/".getBytes(US_ASCII);

    private final Draws draws;
    private final Sizes sizes;
    private final long hosts;

    /** There is a host for every ten objects, as in the traces of the Summary Cache paper, up to a limit. */
    Catalog(long seed, long objects, Sizes sizes) {
        this.draws = new Draws(seed, PURPOSE);
        this.sizes = sizes;
        this.hosts = Math.max(4, Math.min(MOST_HOSTS, objects / 10));
    }

    /** Sets the id, the URL and the size of an object, numbered from 0. */
    void fill(long object, LogRecord into) {
        into.id = object + 1;
        into.size = sizes.pick(draws.of(object));
        into.url
                .append(SCHEME, 0, SCHEME.length)
                .appendNumber(draws.below(hosts))
                .append(DOMAIN, 0, DOMAIN.length)
                .appendNumber(into.id);
    }
}
