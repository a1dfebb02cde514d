package org.meshreplay.model.lookup;

import java.io.Serializable;
import java.util.List;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/** Which cache a request reads first. Scenarios share caches only if their placements are equal. */
public interface Placement extends Serializable {

    /** Each proxy reads its own cache. */
    enum Usual implements Placement {
        OWN;

        @Override
        public int cacheOf(Request request) {
            return request.proxy();
        }
    }

    /** Chooses an owner from the text of a URL, which only the source has. */
    interface ByUrl extends Placement {
        int ownerOf(byte[] url, int from, int to);

        @Override
        default int cacheOf(Request request) {
            return request.owner();
        }
    }

    int cacheOf(Request request);

    /** The same while some proxies are down. Unless the placement knows of that, the request is passed on and lost. */
    @Internal
    default int cacheOf(Request request, ProxySet down) {
        return cacheOf(request);
    }

    /** Whether a request at {@code proxy} must be passed on to reach {@code cache}. */
    default boolean isRemote(int proxy, int cache) {
        return proxy != cache;
    }

    /** The sizes of the caches, given each proxy's. */
    default List<Long> cacheSizes(List<Long> perProxy) {
        return perProxy;
    }
}
