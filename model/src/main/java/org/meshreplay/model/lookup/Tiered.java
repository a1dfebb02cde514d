package org.meshreplay.model.lookup;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.fleet.ProxySet;

/** A scheme whose own nodes are caches above the proxies, with the sizes of {@link #ownCacheSizes}. */
@Internal
public interface Tiered extends Scheme {
    CacheSettings parentCache();

    /** The node that a parent's miss goes to, or {@link ProxySet#NONE} for the origin. */
    int above(int parent);

    /** What chooses a request's parent from its URL, if there is a choice. */
    default Placement.@Nullable ByUrl parentChoice() {
        return null;
    }

    @Override
    default Coupling coupling() {
        return Coupling.STATEFUL;
    }
}
