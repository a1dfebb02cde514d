package org.meshreplay.model.summary;

import org.meshreplay.model.Persistent;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/** Every proxy's summary as its receivers hold it. */
public interface PublishedSummaries extends Persistent {
    /** Applies the update at offset {@code update}. */
    void apply(Updates updates, int update);

    /** Fills {@code into} with the proxies whose summary has all of the request's slots. */
    void candidates(Request request, ProxySet into);

    /** The same, but it may leave out any proxies that are not in {@code wanted}. */
    default void candidates(Request request, ProxySet wanted, ProxySet into) {
        candidates(request, into);
    }

    long heapBytes();

    /** May load the memory that {@link #candidates} will need for this signature, for speed alone. */
    default long preload(long high, long low) {
        return 0;
    }
}
