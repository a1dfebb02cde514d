package org.meshreplay.model.cache;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.policy.Policy;
import org.meshreplay.model.request.Keying;

/**
 * Everything about a cache but its size.
 *
 * @param maxObject bytes or a share of the cache; null for no limit
 */
public record CacheSettings(
        Policy.Factory policy, @Nullable Capacity maxObject, Space space, Freshness freshness, Keying keying)
        implements Serializable {
    /** What a copy takes: its size and an overhead, in whole blocks. */
    public record Space(long overhead, long block) implements Serializable {
        public long of(long size) {
            long bytes = size + overhead;
            return block == 1 ? bytes : (bytes + block - 1) / block * block;
        }
    }
}
