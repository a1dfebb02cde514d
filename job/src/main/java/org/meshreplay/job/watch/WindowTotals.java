package org.meshreplay.job.watch;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.results.Figures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.operators.totals.ResultsWriter;

/** Adds the records of a results topic up to as much of a run's {@link Results} as windows can give. */
final class WindowTotals {
    private final Map<String, NavigableMap<BigDecimal, long[]>> scenarios = new LinkedHashMap<>();
    private final List<String> aboutTheTopic = new ArrayList<>();
    private @Nullable BigDecimal length;
    private long repeated;
    private long skipped;
    private String firstSkipped = "";

    /** {@code trimmed} says that the topic has lost its oldest records. */
    WindowTotals(boolean trimmed) {
        if (trimmed) {
            warn("The topic's oldest records have been deleted, so the totals lack their windows.");
        }
    }

    void warn(String warning) {
        aboutTheTopic.add(warning);
    }

    /** Takes a record's value. One that is no window's results is counted, and named in a warning. */
    void add(byte @Nullable [] value, String place) {
        try {
            WindowRecord window = WindowRecord.parse(value);
            if (length != null && length.compareTo(window.length()) != 0) {
                throw new WindowRecord.Unreadable(
                        "its window is " + window.length().toPlainString() + " s long, and those before it "
                                + length.toPlainString() + " s");
            }
            length = window.length();
            if (scenarios
                            .computeIfAbsent(window.scenario(), name -> new TreeMap<>())
                            .put(window.start(), window.counts())
                    != null) {
                repeated++;
            }
        } catch (WindowRecord.Unreadable cause) {
            if (skipped++ == 0) {
                firstSkipped = place + ": " + cause.getMessage();
            }
        }
    }

    Results results() {
        List<ScenarioResult> all = scenarios.entrySet().stream()
                .map(scenario -> resultOf(scenario.getKey(), scenario.getValue()))
                .toList();
        BigDecimal window = length == null ? BigDecimal.ONE : length;
        Results.TraceFacts trace = new Results.TraceFacts(
                all.stream()
                        .mapToLong(scenario -> scenario.count("requests"))
                        .max()
                        .orElse(0),
                0,
                0,
                scenarios.values().stream()
                        .map(NavigableMap::firstKey)
                        .min(Comparator.naturalOrder())
                        .orElse(null),
                scenarios.values().stream()
                        .map(own -> own.lastKey().add(window))
                        .max(Comparator.naturalOrder())
                        .orElse(null),
                1,
                List.of(),
                null);
        return new Results(
                Tables.FORMAT_VERSION,
                "",
                Spelling.of(ResultsWriter.Occasion.RUNNING),
                "",
                trace,
                warnings(),
                window,
                Counter.ALL.stream().map(Counter::column).toList(),
                all);
    }

    private static ScenarioResult resultOf(String name, NavigableMap<BigDecimal, long[]> windows) {
        long[] sums = new long[Counter.COUNT];
        windows.values().forEach(counts -> Arrays.setAll(sums, counter -> sums[counter] + counts[counter]));
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("scenario", name);
        row.putAll(new Figures(sums).columns());
        List<ScenarioResult.Window> timeline = windows.entrySet().stream()
                .map(window -> new ScenarioResult.Window(window.getKey(), window.getValue()))
                .toList();
        return new ScenarioResult(
                name, name, Map.of(), Map.of(), row, List.of(), timeline, List.of(), List.of(), List.of(), List.of(),
                List.of());
    }

    private List<String> warnings() {
        List<String> warnings = new ArrayList<>(aboutTheTopic);
        if (skipped > 0) {
            warnings.add("Records left out: " + skipped + ". The first is at " + firstSkipped
                    + ". Watch the topic that the study names under output.kafka, and give each study its own.");
        }
        if (repeated > 0) {
            warnings.add("Windows that came again: " + repeated
                    + ". Only the latest of each counts. Several runs have written to this topic; give each its own.");
        }
        return warnings;
    }
}
