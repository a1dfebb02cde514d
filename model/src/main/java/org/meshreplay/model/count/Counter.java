package org.meshreplay.model.count;

import java.util.List;
import java.util.Locale;

/** The counts kept for each proxy and window. The order of the constants is part of the state format. */
public enum Counter {
    REQUESTS,
    UNCACHEABLE,
    LOCAL_HITS,
    REMOTE_HITS,
    SECOND_TIER_HITS,
    ORIGIN_FETCHES,
    BYTES,
    LOCAL_HIT_BYTES,
    REMOTE_HIT_BYTES,
    FALSE_HITS,
    STALE_HITS,
    FALSE_MISSES,
    FORWARDS,
    QUERIES,
    REPLIES,
    UPDATES,
    QUERY_BYTES,
    UPDATE_BYTES,
    INTER_GROUP_BYTES,
    /** The response times added up. */
    RESPONSE_MICROS,
    /** Hits whose request has a logged time. */
    TIMED_HITS,
    /** Hits that took less than the log recorded. */
    FASTER_HITS;

    public static final List<Counter> ALL = List.of(values());
    public static final int COUNT = ALL.size();

    /** The name of the result column. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
