package org.meshreplay.job.cli;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Function;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.Footing;
import org.meshreplay.job.report.ReportFile;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;

/** What a person wants to know when a run ends. */
final class ClosingTable {
    private record Figure(String above, String below, Function<ScenarioResult, String> cell) {}

    private static final List<Figure> FIGURES = List.of(
            new Figure("", "scenario", ScenarioResult::name),
            new Figure("hit", "ratio", scenario -> percent(scenario.number("hit_ratio"))),
            new Figure("byte hit", "ratio", scenario -> percent(scenario.number("byte_hit_ratio"))),
            new Figure(
                    "false", "hits", scenario -> percent(scenario.number("false_hits") / scenario.number("requests"))),
            new Figure(
                    "false",
                    "misses",
                    scenario -> percent(scenario.number("false_misses") / scenario.number("requests"))),
            new Figure("messages", "/request", scenario -> format("%.2f", scenario.number("messages_per_request"))),
            new Figure("bytes", "/request", scenario -> format("%.1f", scenario.number("control_bytes_per_request"))),
            new Figure(
                    "summaries",
                    "/proxy",
                    scenario -> scenario.count("summary_bytes_per_proxy") == 0
                            ? "-"
                            : Units.formatBytes(scenario.number("summary_bytes_per_proxy"))),
            new Figure("mean", "response", scenario -> format("%.0f ms", scenario.number("mean_response_ms"))));

    /** They follow the hit ratios where caches are like a server, since the origin's load then no longer follows from those. */
    private static final List<Figure> AT_ORIGIN = List.of(
            new Figure("origin", "requests", scenario -> format("%,.0f", scenario.number("origin_requests"))),
            new Figure("origin", "bytes", scenario -> Units.formatBytes(scenario.number("origin_bytes"))));

    private static final Figure ALL_CACHES = new Figure(
            "all", "caches", scenario -> Units.formatBytes(scenario.number("cache_bytes") / scenario.number("sample")));

    private ClosingTable() {}

    static void print(Results results, Location out, Terminal terminal) {
        terminal.clearStatus();
        PrintWriter text = terminal.out();
        text.println();
        text.println(headline(results));
        text.println();
        List<Figure> figures = new ArrayList<>(FIGURES);
        if (results.scenarios().stream().anyMatch(ClosingTable::isLikeAServer)) {
            figures.addAll(3, AT_ORIGIN);
        }
        if (Footing.sizesDiffer(results)) {
            figures.add(1, ALL_CACHES);
        }
        TextTable table = new TextTable();
        table.add(figures.stream().map(Figure::above).toList());
        table.add(figures.stream().map(Figure::below).toList());
        results.scenarios()
                .forEach(scenario -> table.add(figures.stream()
                        .map(figure -> figure.cell.apply(scenario))
                        .toList()));
        table.print(text);
        text.println();
        Footing.of(results).forEach(sentence -> text.println(Terminal.printable(sentence)));
        printNotes(results, out, terminal);
    }

    /** Rejected lines, warnings, and where the results are. */
    static void printNotes(Results results, Location out, Terminal terminal) {
        terminal.clearStatus();
        notes(results, out).forEach(note -> terminal.out().println(Terminal.printable(note)));
    }

    private static boolean isLikeAServer(ScenarioResult scenario) {
        return scenario.settings().get("cache") instanceof Map<?, ?> cache
                && cache.get("like") instanceof String like
                && !like.equals("plain");
    }

    private static String headline(Results results) {
        LongSummaryStatistics proxies = results.scenarios().stream()
                .mapToLong(scenario -> scenario.count("proxies"))
                .summaryStatistics();
        String fleet = proxies.getMin() == proxies.getMax()
                ? format("%,.0f", (double) proxies.getMax())
                : format("%,.0f", (double) proxies.getMin()) + " to " + format("%,.0f", (double) proxies.getMax());
        return (results.trace().sample() < 1 ? "Estimated from " : "")
                + format("%,.0f", (double) results.trace().requests()) + " requests at " + fleet
                + (proxies.getMax() == 1 ? " proxy" : " proxies") + (results.hasEnded() ? "" : " so far");
    }

    private static List<String> notes(Results results, Location out) {
        List<String> notes = new ArrayList<>();
        long rejected = results.trace().rejected();
        if (rejected > 0) {
            notes.add(format("%,.0f", (double) rejected) + (rejected == 1 ? " line was" : " lines were")
                    + " rejected; rejected.csv has the places and causes.");
        }
        double first = results.scenarios().stream()
                .mapToDouble(scenario -> scenario.number("counted_from"))
                .filter(time -> !Double.isNaN(time))
                .min()
                .orElse(0);
        results.scenarios().stream()
                .filter(scenario -> scenario.number("counted_from") > first)
                .forEach(scenario -> notes.add("`" + scenario.name() + "` counts from "
                        + Instant.ofEpochSecond((long) scenario.number("counted_from")) + "."));
        results.warnings().forEach(warning -> notes.add("Warning: " + warning));
        if (!results.hasEnded()) {
            notes.add("Stopped with a savepoint. Add --resume to go on.");
        }
        notes.add("Results are in " + out + "; open " + ReportFile.NAME + " there.");
        return notes;
    }

    private static String percent(double share) {
        return format("%.2f%%", 100 * share);
    }

    private static String format(String pattern, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
    }
}
