package org.meshreplay.model.step;

import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.cache.Response;
import org.meshreplay.model.lookup.Served;

/** One cache's fetch of an object or a slice, from its beginning until its end. */
final class Fetch {
    /** The request that caused it, by column. */
    final long[] request;

    final int cache;
    final long slice;

    /** Counts the fetches as they begin, which orders those that end together. */
    long number;

    /** Its place among the open fetches. */
    int id;

    /** The read that waits for it as its own; null for a fetch in the background. */
    @Nullable
    Read owner;

    /** The other reads that wait for it, from the first. */
    @Nullable
    Deque<Read> waiters;

    boolean stores;

    /** The key under which other requests find it, or 0 if they do not. */
    long lock;

    /** It is not known while a cache above is still at work. */
    long end = Deadlines.NEVER;

    /** When the first waiter gives up. */
    long timeout = Deadlines.NEVER;

    Served served = Served.FRESH;

    @Nullable
    Response response;

    Fetch(long[] request, int cache, long slice) {
        this.request = request;
        this.cache = cache;
        this.slice = slice;
    }
}
