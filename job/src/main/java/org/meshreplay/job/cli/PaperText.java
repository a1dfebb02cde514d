package org.meshreplay.job.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.report.PaperReport.Basis;
import org.meshreplay.job.report.PaperReport.Verdict;

/** A paper's claims and the count of their verdicts, as the terminal shows them. */
final class PaperText {
    private PaperText() {}

    static List<String> lines(PaperReport report) {
        List<String> lines = new ArrayList<>(List.of("", report.title(), report.citation(), ""));
        lines.addAll(report.notes());
        for (PaperReport.Claim claim : report.claims()) {
            lines.addAll(List.of(
                    "",
                    claim.source() + ": " + claim.statement(),
                    "  paper     " + claim.paper(),
                    "  measured  " + claim.measured(),
                    "  verdict   " + claim.verdict().words().toUpperCase(Locale.ROOT)
                            + (claim.basis() == Basis.TESTED
                                    ? ""
                                    : " (" + heading(claim.basis()).toLowerCase(Locale.ROOT) + ")")
                            + ". " + claim.reason()));
        }
        lines.add("");
        for (Basis basis : Basis.values()) {
            List<Verdict> verdicts = report.claims().stream()
                    .filter(claim -> claim.basis() == basis)
                    .map(PaperReport.Claim::verdict)
                    .toList();
            if (!verdicts.isEmpty()) {
                lines.add(heading(basis) + ": " + tally(verdicts) + ".");
            }
        }
        lines.add("");
        return lines;
    }

    private static String heading(Basis basis) {
        return switch (basis) {
            case TESTED -> "Tested";
            case INPUTS -> "Follows from the workload's inputs";
            case ARITHMETIC -> "Follows from arithmetic";
        };
    }

    private static String tally(List<Verdict> verdicts) {
        return verdicts.stream()
                .distinct()
                .sorted()
                .map(verdict -> verdict.words() + " " + Collections.frequency(verdicts, verdict))
                .collect(Collectors.joining(", "));
    }
}
