package org.meshreplay.job.report;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.Figures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.count.Counter;

/** A run's windows, merged into few enough steps to draw. All scenarios share the steps. */
final class Timeline {
    /** In Unix seconds. Only steps in which something was counted have a start. */
    record Axis(double window, double step, double[] starts) {}

    /** A value for each step, or null where the scenario counted no request. */
    record Series(
            List<@Nullable Float> hitRatio,
            List<@Nullable Float> messagesPerRequest,
            List<@Nullable Float> controlBytesPerRequest,
            List<@Nullable Float> meanResponseMs) {}

    /** They make round steps of windows of a second, a minute or an hour. */
    private static final long[] ROUND_FACTORS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 360, 720, 1440};

    private final double window;
    private final long merged;
    private final long[] steps;

    Timeline(Results results, int mostSteps) {
        window = results.windowSeconds().doubleValue();
        LongOpenHashSet distinct = new LongOpenHashSet();
        results.scenarios().forEach(scenario -> scenario.timeline().forEach(own -> distinct.add(numberOf(own))));
        long[] windows = distinct.longStream().sorted().toArray();
        long factor = 1;
        for (int next = 1; stepsOf(windows, factor).length > mostSteps; next++) {
            factor = next < ROUND_FACTORS.length ? ROUND_FACTORS[next] : 2 * factor;
        }
        merged = factor;
        steps = stepsOf(windows, factor);
    }

    Axis axis() {
        double step = window * (double) merged;
        return new Axis(
                window,
                step,
                LongStream.of(steps)
                        .mapToDouble(number -> (double) number * step)
                        .toArray());
    }

    Series seriesOf(ScenarioResult scenario) {
        long[][] sums = new long[steps.length][Counter.COUNT];
        for (ScenarioResult.Window own : scenario.timeline()) {
            long[] sum = sums[Arrays.binarySearch(steps, Math.floorDiv(numberOf(own), merged))];
            long[] counts = Counter.completed(own.counts());
            Arrays.setAll(sum, counter -> sum[counter] + counts[counter]);
        }
        List<Map<String, @Nullable Object>> rows =
                Stream.of(sums).map(sum -> new Figures(sum).columns()).toList();
        return new Series(
                column(rows, "hit_ratio"),
                column(rows, "messages_per_request"),
                column(rows, "control_bytes_per_request"),
                column(rows, "mean_response_ms"));
    }

    private static List<@Nullable Float> column(List<Map<String, @Nullable Object>> rows, String name) {
        List<@Nullable Float> values = new ArrayList<>();
        rows.forEach(
                row -> values.add(row.get(name) instanceof Number value ? Json.ratio(value.doubleValue(), 1) : null));
        return values;
    }

    private long numberOf(ScenarioResult.Window own) {
        return Math.round(own.start().doubleValue() / window);
    }

    private static long[] stepsOf(long[] windows, long factor) {
        return LongStream.of(windows)
                .map(number -> Math.floorDiv(number, factor))
                .distinct()
                .toArray();
    }
}
