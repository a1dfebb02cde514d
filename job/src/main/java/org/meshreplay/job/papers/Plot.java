package org.meshreplay.job.papers;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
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

    /** Each point is the mean over the seeds. Nothing if the results have none of its points. */
    Optional<PaperReport.Figure> drawFrom(List<Runs> seeds) {
        List<PaperReport.Series> drawn = new ArrayList<>();
        for (String name : series) {
            List<@Nullable Double> values = new ArrayList<>();
            xValues.forEach(x -> values.add(meanAt(seeds, name, x)));
            if (values.stream().anyMatch(Objects::nonNull)) {
                drawn.add(new PaperReport.Series(name, values));
            }
        }
        return drawn.isEmpty()
                ? Optional.empty()
                : Optional.of(new PaperReport.Figure(title, kind, xLabel, yLabel, logY, xValues, drawn));
    }

    private @Nullable Double meanAt(List<Runs> seeds, String name, String x) {
        OptionalDouble mean =
                seeds.stream().flatMapToDouble(runs -> valueAt(runs, name, x)).average();
        return mean.isEmpty() || (logY && mean.getAsDouble() <= 0) ? null : mean.getAsDouble();
    }

    private DoubleStream valueAt(Runs runs, String name, String x) {
        try {
            return DoubleStream.of(point.at(runs, name, x));
        } catch (Unmeasured gap) {
            return DoubleStream.empty();
        }
    }
}
