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
    private final long hosts;
    private long host;

    /** There is a host for every ten objects, as in the traces of the Summary Cache paper, up to a limit. */
    Catalog(long seed, long objects) {
        this.draws = new Draws(seed, PURPOSE);
        this.hosts = Math.max(4, Math.min(MOST_HOSTS, objects / 10));
    }

    /**
     * Sets the id, the URL and the size of an object, numbered from 0.
     *
     * @return the object's own draws, for whatever else is fixed for it
     */
    Draws fill(long object, Sizes sizes, LogRecord into) {
        into.id = object + 1;
        into.size = sizes.pick(draws.of(object));
        host = draws.below(hosts);
        into.url
                .append(SCHEME, 0, SCHEME.length)
                .appendNumber(host)
                .append(DOMAIN, 0, DOMAIN.length)
                .appendNumber(into.id);
        return draws;
    }

    /** The number of the last object's host. */
    long host() {
        return host;
    }
}
