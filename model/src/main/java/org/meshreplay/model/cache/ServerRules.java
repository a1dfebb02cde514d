package org.meshreplay.model.cache;

import java.io.Serializable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/**
 * How a cache like nginx or Varnish behaves. Times are microseconds, and {@link #NO_LIMIT} where a study says none.
 *
 * @param purgeEvery {@link #NO_LIMIT} if storing evicts instead
 * @param lock the longest wait for another request's fetch, or {@link #NO_LOCK}
 * @param slice the bytes of a slice, or 0 to cache whole objects
 */
@Internal
public record ServerRules(
        Like like,
        long purgeEvery,
        long inactive,
        long touchEvery,
        long lock,
        boolean revalidate,
        ServeStale serveStale,
        long grace,
        long keep,
        long slice)
        implements Serializable {
    /** Longer than any time in a study, and short enough to be added to a date a few times. */
    public static final long NO_LIMIT = 1L << 60;

    public static final long NO_LOCK = -1;

    /** What a cache is like. */
    public enum Like {
        PLAIN,
        NGINX,
        VARNISH
    }

    /** When an expired copy is served. */
    public enum ServeStale {
        NEVER,
        UPDATING,
        BACKGROUND
    }

    /** Whether a request waits for a fetch of its object. nginx locks only for absent copies. */
    public boolean waits(boolean expiredCopy) {
        return lock != NO_LOCK && !(expiredCopy && like == Like.NGINX);
    }

    public boolean servesStale(boolean fetching) {
        return serveStale == ServeStale.BACKGROUND || (serveStale == ServeStale.UPDATING && fetching);
    }

    /** Whether a request that gets an expired copy also starts a fetch. */
    public boolean refreshes(boolean fetching) {
        return !fetching || (like == Like.VARNISH && lock == NO_LOCK);
    }

    /** Whether any request would act otherwise while its object is being fetched. */
    public boolean noticesFetches() {
        return lock != NO_LOCK || serveStale != ServeStale.NEVER;
    }

    public boolean dropsExpired() {
        return grace + keep < NO_LIMIT;
    }

    /** nginx counts whole seconds from the store. Varnish takes off the whole seconds since the origin sent the copy. */
    long lastFreshTime(long now, long born, long lifetime) {
        return like == Like.NGINX
                ? wholeSeconds(wholeSeconds(now) + lifetime) + Units.SECOND - 1
                : now - wholeSeconds(now - born) + lifetime - 1;
    }

    /** When the origin sent a copy, as far as its age tells a cache below. */
    long born(long lastFreshTime, long lifetime) {
        return lastFreshTime + 1 - lifetime - (like == Like.NGINX ? Units.SECOND : 0);
    }

    private static long wholeSeconds(long micros) {
        return micros - micros % Units.SECOND;
    }
}
