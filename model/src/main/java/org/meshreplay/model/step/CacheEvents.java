package org.meshreplay.model.step;

import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/**
 * What a {@link CacheStep} reports, in the order in which it happens. The joined plan settles each event at once. The
 * split plan records them, and settles them in later passes and operators.
 */
@Internal
public interface CacheEvents {
    /** The request is uncacheable, and touches no cache. */
    void passed(Request request);

    void hit(Request request, int cache);

    /** Returns the node that serves the request, or {@link ProxySet#NONE} for the origin. */
    int missed(Request request, int cache);

    /** The cache may have added losses and a store to its {@link Changes}. */
    void changed(Request request, int cache);
}
