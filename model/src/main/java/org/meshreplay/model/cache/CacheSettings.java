package org.meshreplay.model.cache;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.policy.Belady;
import org.meshreplay.model.policy.Policy;
import org.meshreplay.model.request.Keying;

/**
 * Everything about a cache but its size.
 *
 * @param maxObject bytes or a share of the cache; null for no limit
 * @param minUses an object is stored from this request on
 * @param server null for a plain cache
 */
public record CacheSettings(
        Policy.Factory policy,
        @Nullable Capacity maxObject,
        Space space,
        Freshness freshness,
        Keying keying,
        int minUses,
        @Internal @Nullable ServerRules server)
        implements Serializable {
    /** A plain cache that stores an object at its first request. */
    public CacheSettings(
            Policy.Factory policy, @Nullable Capacity maxObject, Space space, Freshness freshness, Keying keying) {
        this(policy, maxObject, space, freshness, keying, 1, null);
    }

    /** Whether a fetch takes time, as in a cache like nginx or Varnish. */
    public boolean isTimed() {
        return server != null;
    }
    /** Whether the policy needs each request's next use. */
    @Internal
    public boolean looksAhead() {
        return Belady.isMadeBy(policy);
    }

    /** What a copy takes: its size and an overhead, in whole blocks. */
    public record Space(long overhead, long block) implements Serializable {
        public long of(long size) {
            long bytes = size + overhead;
            return block == 1 ? bytes : (bytes + block - 1) / block * block;
        }
    }
}
