package org.meshreplay.job.report;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** A briefing's chart over the windows of a timeline. */
@Internal
public final class TimeChart {
    private static final int MOST_WINDOWS = 40;
    private static final List<String> WINDOWS = List.of(
            "1s", "2s", "5s", "10s", "30s", "1m", "2m", "5m", "10m", "30m", "1h", "2h", "6h", "12h", "1d", "7d");

    private TimeChart() {}

    /** A round {@code output.window} at which so many microseconds make a chart. */
    public static String windowFor(long span) {
        return WINDOWS.stream()
                .filter(window -> span / Units.micros(window) <= MOST_WINDOWS)
                .findFirst()
                .orElse("30d");
    }

    public static PaperReport.Figure of(
            String title, String yLabel, List<ScenarioResult.Window> windows, List<PaperReport.Series> series) {
        List<String> starts = windows.stream()
                .map(window -> Instant.ofEpochSecond(window.start().longValue()).toString())
                .toList();
        boolean oneDay = starts.stream()
                        .map(start -> start.substring(0, "2000-01-01".length()))
                        .distinct()
                        .count()
                == 1;
        List<String> labels = starts.stream()
                .map(start -> oneDay
                        ? start.substring(11, 19)
                        : start.substring(5, 16).replace('T', ' '))
                .toList();
        return new PaperReport.Figure(title, PaperReport.Kind.LINES, "Time, UTC", yLabel, false, labels, series);
    }

    /** A value that is not a number leaves a gap. */
    public static PaperReport.Series series(
            String name, List<ScenarioResult.Window> windows, ToDoubleFunction<long[]> ofCounts) {
        List<@Nullable Double> values = new ArrayList<>();
        for (ScenarioResult.Window window : windows) {
            double value = ofCounts.applyAsDouble(window.counts());
            values.add(Double.isFinite(value) ? value : null);
        }
        return new PaperReport.Series(name, values);
    }
}
