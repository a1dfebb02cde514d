package org.meshreplay.model.step;

import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.request.Request;

/** Takes a request, or the passing of time, through some caches, and reports each event to its {@link CacheEvents}. */
@Internal
public interface CacheStep extends Persistent {
    /** Takes a request to the cache that it reads first. Time has passed up to the request's. */
    void serve(Request request, int cache);

    /** Reads another cache for a lookup, and stores there on a miss. Says whether it is a hit. */
    boolean readThrough(int cache, Request request);

    /** Does all that is due up to {@code time}, which falls into the warm-up or not. */
    default void passTo(long time, long traceStart, boolean warmUp) {}

    /** The trace has ended, so the fetches that are still open are finished. */
    default void finish(boolean warmUp) {}

    Cache cache(int number);

    /** Loads the memory that a cache will need for these signatures; see {@link Preloads}. */
    void preload(int cache, long[] highs, int from, int to);

    long heapBytes();
}
