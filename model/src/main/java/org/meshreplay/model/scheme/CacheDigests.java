package org.meshreplay.model.scheme;

import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.summary.SummaryOptions;

/** Squid's Cache Digests: Summary Cache with small filters that are sent whole every hour, and one ask. */
final class CacheDigests {
    static final SchemeType TYPE = SummaryCache.type(
            "cache-digests",
            "Squid's digests: whole filters every hour, and ask the nearest candidate.",
            SummaryOptions.USUAL.withLoadFactor("5").withUpdate("1h").sendingWhole(),
            Ask.NEAREST);

    private CacheDigests() {}
}
