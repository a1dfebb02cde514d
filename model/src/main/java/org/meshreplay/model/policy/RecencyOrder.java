package org.meshreplay.model.policy;

import org.meshreplay.model.Internal;

/** A policy that knows which copy was used longest ago, which spares its cache a second order for idle copies. */
@Internal
public interface RecencyOrder {
    /** The cache is not empty. */
    int leastRecent();
}
