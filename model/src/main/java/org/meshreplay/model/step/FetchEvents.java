package org.meshreplay.model.step;

import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Served;
import org.meshreplay.model.request.Request;

/** The further events of caches in which a fetch takes time, so that a request may end long after it came. */
@Internal
public interface FetchEvents extends CacheEvents {
    /** A request has come that is not a plain hit. Returns the microseconds of its way to the cache and back. */
    long arrived(Request request, int cache);

    /** The first cache fetches an object or a slice. Returns the node that a lookup found, or {@link ProxySet#NONE}. */
    int fetchBegun(Request piece, int cache);

    /** The microseconds that the last {@link #fetchBegun} spent on the network. */
    long lookupMicros();

    /** Returns how many microseconds the origin takes. */
    long originAsked(Request piece, long bytes, boolean revalidation);

    /** A request that {@link #arrived} has ended. */
    void answered(Request request, int cache, Served served, long micros);

    /** A fetch has ended or a purge has run, with all that follows from it. */
    void timePassed(Request moment);
}
