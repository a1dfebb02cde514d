package org.meshreplay.job.report;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Figures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.count.Counter;

/** Results with chosen counts, for the cases that would take a long replay to reach. */
public final class Runs {
    private Runs() {}

    /** A scenario of 1,000 requests at one proxy. */
    public static ScenarioResult scenario(
            String name, String scheme, long hits, long queries, Map<String, Object> more) {
        long[] counts = counts(1_000, hits);
        counts[Counter.QUERIES.ordinal()] = queries;
        counts[Counter.RESPONSE_MICROS.ordinal()] = 100_000_000;
        Map<String, @Nullable Object> row = new LinkedHashMap<>(new Figures(counts).columns());
        row.putAll(Map.of("scheme", scheme, "speed_up", 1.25, "cache_bytes", 1_024L, "counted_from", 0L));
        row.putAll(more);
        return new ScenarioResult(
                name,
                name,
                Map.of(),
                Map.of("cache", Map.of("size", more.getOrDefault("size", "1KiB"))),
                row,
                List.of(new ScenarioResult.Proxy("p0", "g0", 1_024, counts)),
                List.of(new ScenarioResult.Window(BigDecimal.ZERO, counts)),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    public static Results of(String run, String status, double sample, List<ScenarioResult> scenarios) {
        Results.TraceFacts trace =
                new Results.TraceFacts(1_000, 0, 0, BigDecimal.ZERO, BigDecimal.TEN, sample, List.of(), null);
        return new Results(
                Tables.FORMAT_VERSION, run, status, "", trace, List.of(), BigDecimal.ONE, List.of(), scenarios);
    }

    /** Writes a run of one scenario. */
    public static void write(Location file, String run, String status) throws IOException {
        try (OutputStream out = file.create()) {
            of(run, status, 1, List.of(scenario("alone", "none", 200, 0, Map.of())))
                    .write(out);
        }
    }

    static long[] counts(long requests, long hits) {
        long[] counts = new long[Counter.COUNT];
        counts[Counter.REQUESTS.ordinal()] = requests;
        counts[Counter.LOCAL_HITS.ordinal()] = hits;
        counts[Counter.ORIGIN_FETCHES.ordinal()] = requests - hits;
        counts[Counter.ORIGIN_REQUESTS.ordinal()] = requests - hits;
        return counts;
    }
}
