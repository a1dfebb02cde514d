package org.meshreplay.connectors.record;

import org.meshreplay.model.Internal;

/** What a log says that its own cache did with a request. */
@Internal
public enum CacheResult {
    UNKNOWN,
    HIT,
    MISS,
    /** The copy had expired, and the object was fetched again. */
    EXPIRED,
    /** The copy had expired, and the origin confirmed it. */
    REVALIDATED,
    /** An expired copy was served. */
    STALE,
    /** An expired copy was served while a new one was being fetched. */
    UPDATING,
    /** The cache was not asked: a bypass, a pass or a pipe. */
    PASS;

    /** Whether the body came from the cache. */
    public boolean isHit() {
        return this == HIT || this == REVALIDATED || this == STALE || this == UPDATING;
    }
}
