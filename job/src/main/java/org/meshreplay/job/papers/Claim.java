package org.meshreplay.job.papers;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.meshreplay.job.report.PaperReport;

/**
 * Something that a paper says, and how it is tested.
 *
 * @param paper the paper's own figure
 * @param test when it counts as holding, to follow "It holds if"
 * @param shortfall why it falls short on the shipped study, if it does
 */
record Claim(
        String source, String statement, String paper, String test, Function<Runs, Finding> measure, String shortfall) {
    /** Our figure, and whether each part of the test is met. */
    record Finding(String measured, List<Boolean> met) {
        static Finding of(String measured, Boolean... met) {
            return new Finding(measured, List.of(met));
        }

        /** The same test on each of several cases. */
        static <T> Finding ofEach(List<T> cases, Function<T, Finding> measure) {
            List<Finding> each = cases.stream().map(measure).toList();
            return new Finding(
                    each.stream().map(Finding::measured).collect(Collectors.joining("; ")),
                    each.stream().flatMap(finding -> finding.met.stream()).toList());
        }

        PaperReport.Verdict verdict() {
            if (met.isEmpty()) {
                return PaperReport.Verdict.NOT_MEASURED;
            }
            if (!met.contains(false)) {
                return PaperReport.Verdict.HOLDS;
            }
            return met.contains(true) ? PaperReport.Verdict.PARTLY : PaperReport.Verdict.DOES_NOT_HOLD;
        }
    }

    Claim(String source, String statement, String paper, String test, Function<Runs, Finding> measure) {
        this(source, statement, paper, test, measure, "");
    }

    Claim fallsShortBecause(String reason) {
        return new Claim(source, statement, paper, test, measure, reason);
    }

    PaperReport.Claim checkOn(Runs runs, boolean asShipped) {
        try {
            Finding finding = measure.apply(runs);
            boolean explain = asShipped && finding.verdict() != PaperReport.Verdict.HOLDS;
            return new PaperReport.Claim(
                    source,
                    statement,
                    paper,
                    finding.measured,
                    finding.verdict(),
                    ("It holds if " + test + ". " + (explain ? shortfall : "")).strip());
        } catch (Unmeasured lack) {
            return new PaperReport.Claim(
                    source, statement, paper, "-", PaperReport.Verdict.NOT_MEASURED, String.valueOf(lack.getMessage()));
        }
    }
}
