package org.meshreplay.job.results;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Counter;

/**
 * One scenario's results. Nodes are numbered as in {@code nodes}: the proxies, and then the scheme's own.
 *
 * @param family the name that the scenarios of one sweep share
 * @param swept the swept keys, and their values here
 * @param settings the scheme's options with their defaults, and the {@code cache} section
 * @param row its row of {@code results.csv}
 * @param parties what the numbers in {@code served} stand for: the nodes, or in a fleet of over 1,000 the groups and the scheme's nodes
 */
public record ScenarioResult(
        String name,
        String family,
        Map<String, String> swept,
        Map<String, Object> settings,
        Map<String, @Nullable Object> row,
        List<Proxy> proxies,
        List<Window> timeline,
        List<ByClass> classes,
        List<NodeLoad> nodes,
        List<String> parties,
        List<Served> served,
        List<Bucket> responseTimes,
        @Internal TrafficResult traffic) {
    /** The results of release 1 have no traffic. */
    public ScenarioResult {
        traffic = Objects.requireNonNullElse(traffic, TrafficResult.NONE);
    }

    /** Results without traffic. */
    public ScenarioResult(
            String name,
            String family,
            Map<String, String> swept,
            Map<String, Object> settings,
            Map<String, @Nullable Object> row,
            List<Proxy> proxies,
            List<Window> timeline,
            List<ByClass> classes,
            List<NodeLoad> nodes,
            List<String> parties,
            List<Served> served,
            List<Bucket> responseTimes) {
        this(
                name,
                family,
                swept,
                settings,
                row,
                proxies,
                timeline,
                classes,
                nodes,
                parties,
                served,
                responseTimes,
                TrafficResult.NONE);
    }
    /** The requests of one proxy's clients, and the updates that it sent. */
    public record Proxy(String name, String group, long cacheBytes, long[] counts) {}

    /** A window in which anything was counted, by its start in Unix seconds. */
    public record Window(BigDecimal start, long[] counts) {}

    /** The requests of one class. */
    public record ByClass(
            String name,
            long localHits,
            long remoteHits,
            long originFetches,
            long localHitBytes,
            long remoteHitBytes,
            long originBytes,
            long responseMicros) {
        /** A class without its response times. */
        public ByClass(
                String name,
                long localHits,
                long remoteHits,
                long originFetches,
                long localHitBytes,
                long remoteHitBytes,
                long originBytes) {
            this(name, localHits, remoteHits, originFetches, localHitBytes, remoteHitBytes, originBytes, 0);
        }
    }

    /** What one node handled: its clients' requests, forwarded ones, messages, and the remote hits that it served. */
    public record NodeLoad(String name, long requests, long forwards, long messages, long served) {}

    /** How many of the asker's requests the server served. */
    public record Served(int asker, int server, long hits) {}

    /** The requests whose response time, cut to three digits, was so many milliseconds. */
    public record Bucket(BigDecimal ms, long requests) {}

    /** An integer column of the row, such as {@code local_hits}. */
    public long count(String column) {
        return ((Number) requireNonNull(wholeRow().get(column), column)).longValue();
    }

    /** Any numeric column of the row; not a number where the row has no value. */
    public double number(String column) {
        return wholeRow().get(column) instanceof Number value ? value.doubleValue() : Double.NaN;
    }

    /** The row with today's columns. Those that an earlier release did not write follow from its counts. */
    @Internal
    public Map<String, @Nullable Object> wholeRow() {
        if (row.containsKey(Counter.ORIGIN_REQUESTS.column())) {
            return row;
        }
        long[] counts = Counter.completed(Counter.ALL.stream()
                .limit(Counter.IN_VERSION_1)
                .mapToLong(counter -> row.get(counter.column()) instanceof Number value ? value.longValue() : 0)
                .toArray());
        Map<String, @Nullable Object> whole = new LinkedHashMap<>(row);
        Figures.LATER.forEach(counter -> whole.put(counter.column(), counts[counter.ordinal()]));
        return whole;
    }
}
