package org.meshreplay.model.cache;

import java.io.Serializable;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;

/**
 * When a copy may answer a request.
 *
 * @param sizeTolerance in bytes, or {@link #BY_FORMAT}
 * @param ttlMicros the lifetime of a copy whose request gives none, or {@link Request#ABSENT}
 */
public record Freshness(boolean neverStale, long sizeTolerance, long ttlMicros) implements Serializable {
    public static final long FOREVER = Long.MAX_VALUE;

    /** No tolerance, unless the log's sizes include headers, which vary from one response to the next. */
    public static final long BY_FORMAT = -1;

    private static final long HEADER_TOLERANCE = 512;

    public boolean isFresh(long size, long version, long lastFreshTime, Request request) {
        if (neverStale || request.has(Traits.KEYED_BY_CONTENT)) {
            return true;
        }
        if (request.has(Traits.TIMED)) {
            // A real cache cannot see a change, so a lifetime holds whatever the version.
            return lastFreshTime == FOREVER ? isCurrent(size, version, request) : request.time() <= lastFreshTime;
        }
        return version == request.version()
                && Math.abs(size - request.size()) <= toleranceFor(request)
                && request.time() <= lastFreshTime;
    }

    /** The last microsecond in which the copy that {@code request} stores is fresh. */
    public long lastFreshTime(Request request) {
        long lifetime = lifetime(request);
        return lifetime == Request.ABSENT ? FOREVER : request.time() + lifetime - 1;
    }

    /** Whether a timed cache's copy is of the version that the origin has now. */
    boolean isCurrent(long size, long version, Request request) {
        return version == request.version()
                || (request.has(Traits.VERSION_IS_LENGTH)
                        && Math.abs(size - request.length()) <= toleranceFor(request));
    }

    long lifetime(Request request) {
        long ttl = request.ttlMicros() == Request.ABSENT ? ttlMicros : request.ttlMicros();
        return neverStale || request.has(Traits.KEYED_BY_CONTENT) ? Request.ABSENT : Math.min(ttl, FOREVER / 2);
    }

    private long toleranceFor(Request request) {
        if (sizeTolerance != BY_FORMAT) {
            return sizeTolerance;
        }
        return request.has(Traits.SIZE_INCLUDES_HEADERS) ? HEADER_TOLERANCE : 0;
    }
}
