package org.meshreplay.model.lookup;

import java.util.List;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.fleet.Fleet;

/** What a scheme is set up for: the proxies, their caches and the trace's footprint. */
public record Site(Fleet fleet, CacheSettings cache, List<Long> sizes, Footprint footprint) {}
