package org.meshreplay.job.report;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Location;
import org.meshreplay.model.Internal;

/** A paper's claims beside our measurements, and its figures redrawn from our data. They head the report of a run. */
public record PaperReport(String title, String citation, List<String> notes, List<Claim> claims, List<Figure> figures) {
    /** What the measurement says of a claim. */
    public enum Verdict {
        HOLDS,
        PARTLY,
        DOES_NOT_HOLD,
        NOT_MEASURED;

        /** As it stands in a sentence. */
        @Internal
        public String words() {
            return name().replace('_', ' ').toLowerCase(Locale.ROOT);
        }
    }

    /** What a verdict rests on. Only a tested claim is evidence for its paper, so the others are counted apart. */
    @Internal
    public enum Basis {
        TESTED,
        INPUTS,
        ARITHMETIC
    }

    /** How a figure is drawn. */
    public enum Kind {
        LINES,
        BARS
    }

    /** One claim. {@code source} is its place in the paper, such as "Fig. 2". */
    public record Claim(
            String source,
            String statement,
            String paper,
            String measured,
            Verdict verdict,
            String reason,
            @Internal Basis basis) {
        /** A file of release 1 names no basis. */
        @Internal
        public Claim {
            basis = Objects.requireNonNullElse(basis, Basis.TESTED);
        }

        /** A tested claim. */
        public Claim(String source, String statement, String paper, String measured, Verdict verdict, String reason) {
            this(source, statement, paper, measured, verdict, reason, Basis.TESTED);
        }
    }

    /** A chart whose x values stand evenly, in the order given. */
    public record Figure(
            String title,
            Kind kind,
            String xLabel,
            String yLabel,
            boolean logY,
            List<String> xValues,
            List<Series> series) {}

    /** A value for each of the figure's x values; null leaves a gap. */
    public record Series(String name, List<@Nullable Double> values) {}

    /** Saves {@code paper} beside the run in {@code out}, and builds its report again. */
    public static void attach(Location out, PaperReport paper) throws IOException {
        ReportFile.attach(out, Attachment.PAPER, paper);
    }
}
