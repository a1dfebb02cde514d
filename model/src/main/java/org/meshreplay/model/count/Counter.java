package org.meshreplay.model.count;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.meshreplay.model.Internal;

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
    FASTER_HITS,
    /** What the origin sees, with slices, revalidations and background fetches. */
    ORIGIN_REQUESTS,
    ORIGIN_BYTES,
    /** Origin requests that were answered without a body. */
    REVALIDATIONS,
    /** Hits that waited for another request's fetch. */
    WAITED,
    /** Hits on an expired copy. */
    STALE_SERVED,
    /** Requests whose line says hit or miss. */
    LOGGED,
    LOGGED_HITS,
    /** Logged requests for which the replay's local hit or miss is the same. */
    AGREED,
    BAD_RANGES;

    /** How many counters there were in version 1 of the formats. */
    @Internal
    public static final int IN_VERSION_1 = FASTER_HITS.ordinal() + 1;

    public static final List<Counter> ALL = List.of(values());
    public static final int COUNT = ALL.size();

    /** Counts that an earlier version wrote, with all that follows from them for today's counters, and zeros for the rest. */
    @Internal
    public static long[] completed(long[] counts) {
        if (counts.length >= COUNT) {
            return counts;
        }
        long[] all = Arrays.copyOf(counts, COUNT);
        if (counts.length == IN_VERSION_1) {
            all[ORIGIN_REQUESTS.ordinal()] = all[ORIGIN_FETCHES.ordinal()];
            all[ORIGIN_BYTES.ordinal()] =
                    all[BYTES.ordinal()] - all[LOCAL_HIT_BYTES.ordinal()] - all[REMOTE_HIT_BYTES.ordinal()];
        }
        return all;
    }

    /** The name of the result column. */
    public String column() {
        return name().toLowerCase(Locale.ROOT);
    }
}
