package org.meshreplay.model.lookup;

import org.meshreplay.model.Internal;

/**
 * How a request was served at a cache in which fetches take time.
 *
 * @param server the node that the cache fetched from, or {@link #CACHE_ITSELF} or {@link #ORIGIN}
 * @param waited whether it waited for another request's fetch
 * @param stale whether it got an expired copy
 */
@Internal
public record Served(int server, boolean waited, boolean stale) {
    public static final int CACHE_ITSELF = -1;
    public static final int ORIGIN = -2;

    public static final Served FRESH = by(CACHE_ITSELF);
    public static final Served AFTER_WAITING = new Served(CACHE_ITSELF, true, false);
    public static final Served STALE = new Served(CACHE_ITSELF, false, true);
    public static final Served BY_ORIGIN = by(ORIGIN);

    public static Served by(int server) {
        return new Served(server, false, false);
    }

    /** This and a further slice together. One slice from the origin makes an origin fetch, else one from afar a remote hit. */
    public Served and(Served next) {
        if (server == CACHE_ITSELF && !waited && !stale) {
            return next;
        }
        boolean keep = server == ORIGIN || next.server == CACHE_ITSELF;
        return new Served(keep ? server : next.server, waited || next.waited, stale || next.stale);
    }

    /** The same, as the cache below {@code cache} sees it. */
    public Served through(int cache) {
        return server == CACHE_ITSELF ? new Served(cache, waited, stale) : this;
    }
}
