package org.meshreplay.job.results;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;

/** The columns that follow from a row of counts. A ratio of nothing has no value. */
public final class Figures {
    private static final int DECIMALS = 6;

    /** The counts that came after the first release. They follow its columns in every file, which so keep their places. */
    static final List<Counter> LATER = Counter.ALL.subList(Counter.IN_VERSION_1, Counter.COUNT);

    private final long[] counts;

    /** {@code counts} are in the order of {@link Counter}. */
    public Figures(long[] counts) {
        this.counts = Counter.completed(counts);
    }

    /** The counts and figures that every result file has. */
    public Map<String, @Nullable Object> columns() {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        Counter.ALL.subList(0, Counter.IN_VERSION_1).forEach(counter -> row.put(counter.column(), sum(counter)));
        long requests = sum(Counter.REQUESTS);
        long hits = sum(Counter.LOCAL_HITS, Counter.REMOTE_HITS);
        row.put("hit_ratio", ratio(hits, requests));
        row.put("byte_hit_ratio", ratio(sum(Counter.LOCAL_HIT_BYTES, Counter.REMOTE_HIT_BYTES), sum(Counter.BYTES)));
        row.put("peer_share_gain", ratio(sum(Counter.REMOTE_HITS), hits));
        row.put(
                "messages_per_request",
                ratio(sum(Counter.QUERIES, Counter.REPLIES, Counter.UPDATES, Counter.FORWARDS), requests));
        row.put("control_bytes_per_request", ratio(sum(Counter.QUERY_BYTES, Counter.UPDATE_BYTES), requests));
        row.put("mean_response_ms", ratio(sum(Counter.RESPONSE_MICROS), requests * Units.MILLISECOND));
        row.put("faster_hit_share", ratio(sum(Counter.FASTER_HITS), sum(Counter.TIMED_HITS)));
        LATER.forEach(counter -> row.put(counter.column(), sum(counter)));
        return row;
    }

    long sum(Counter... counters) {
        return Stream.of(counters)
                .mapToLong(counter -> counts[counter.ordinal()])
                .sum();
    }

    static @Nullable BigDecimal ratio(long part, long whole) {
        return whole == 0
                ? null
                : BigDecimal.valueOf(part).divide(BigDecimal.valueOf(whole), DECIMALS, RoundingMode.HALF_EVEN);
    }

    static BigDecimal millis(long micros) {
        return Table.seconds(micros * Units.MILLISECOND);
    }
}
