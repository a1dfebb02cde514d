package org.meshreplay.job.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.report.PaperReport;

/** One of a paper's figures, to be redrawn from our results. */
record Plot(
        String title,
        PaperReport.Kind kind,
        String xLabel,
        String yLabel,
        boolean logY,
        List<String> xValues,
        List<String> series,
        Point point) {
    /** The value of a series at an x. It may throw {@link Unmeasured}, which leaves a gap. */
    interface Point {
        double at(Runs runs, String series, String x);
    }

    static Plot lines(
            String title, String xLabel, String yLabel, List<String> xValues, List<String> series, Point point) {
        return new Plot(title, PaperReport.Kind.LINES, xLabel, yLabel, false, xValues, series, point);
    }

    static Plot bars(
            String title, String xLabel, String yLabel, List<String> xValues, List<String> series, Point point) {
        return new Plot(title, PaperReport.Kind.BARS, xLabel, yLabel, false, xValues, series, point);
    }

    Plot onLogScale() {
        return new Plot(title, kind, xLabel, yLabel, true, xValues, series, point);
    }

    /** Nothing if the results have none of its points. */
    Optional<PaperReport.Figure> drawFrom(Runs runs) {
        List<PaperReport.Series> drawn = new ArrayList<>();
        for (String name : series) {
            List<@Nullable Double> values = new ArrayList<>();
            xValues.forEach(x -> values.add(valueAt(runs, name, x)));
            if (values.stream().anyMatch(Objects::nonNull)) {
                drawn.add(new PaperReport.Series(name, values));
            }
        }
        return drawn.isEmpty()
                ? Optional.empty()
                : Optional.of(new PaperReport.Figure(title, kind, xLabel, yLabel, logY, xValues, drawn));
    }

    private @Nullable Double valueAt(Runs runs, String name, String x) {
        try {
            double value = point.at(runs, name, x);
            return logY && value <= 0 ? null : value;
        } catch (Unmeasured gap) {
            return null;
        }
    }
}
