package org.meshreplay.model.lookup;

import java.util.List;
import java.util.Map;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Options;

/**
 * What a scheme is set up for: the proxies, their caches and the trace's footprint.
 *
 * @param cacheOptions the {@code cache} section as it was written, for a scheme's own caches to override
 */
public record Site(Fleet fleet, CacheSettings cache, List<Long> sizes, Footprint footprint, Options cacheOptions) {
    /** A site whose {@code cache} section has only defaults. */
    public Site(Fleet fleet, CacheSettings cache, List<Long> sizes, Footprint footprint) {
        this(fleet, cache, sizes, footprint, Options.of("cache", Map.of()));
    }
}
