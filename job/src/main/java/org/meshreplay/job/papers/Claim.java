package org.meshreplay.job.papers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.report.PaperReport.Basis;
import org.meshreplay.job.report.PaperReport.Verdict;

/**
 * Something that a paper says, and how it is tested.
 *
 * @param paper the paper's own figure
 * @param test when it counts as holding, to follow "It holds if"
 * @param shortfall why it falls short on the shipped study, if it does
 */
record Claim(
        String source,
        String statement,
        String paper,
        String test,
        Function<Runs, Finding> measure,
        String shortfall,
        Ground ground) {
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

        Verdict verdict() {
            if (met.isEmpty()) {
                return Verdict.NOT_MEASURED;
            }
            if (!met.contains(false)) {
                return Verdict.HOLDS;
            }
            return met.contains(true) ? Verdict.PARTLY : Verdict.DOES_NOT_HOLD;
        }
    }

    /** Why a claim that holds is, or is not, evidence for the paper. {@code why} is a sentence. */
    record Ground(Basis basis, String why) {
        static final Ground TESTED = new Ground(Basis.TESTED, "");
    }

    Claim(String source, String statement, String paper, String test, Function<Runs, Finding> measure) {
        this(source, statement, paper, test, measure, "", Ground.TESTED);
    }

    /** A claim that our numbers are the paper's. Its figure, its test and its measurement come from the one list. */
    static Claim near(
            String source, String statement, DoubleFunction<String> format, Tolerance tolerance, List<Stated> numbers) {
        return new Claim(
                source,
                statement,
                numbers.stream()
                        .map(stated -> stated.labelled(stated.value(), format))
                        .collect(Collectors.joining("; ")),
                (numbers.size() == 1 ? "it" : "each") + " is within " + tolerance.words() + " of the paper's figure",
                runs -> Finding.ofEach(numbers, stated -> {
                    double measured = stated.measure().applyAsDouble(runs);
                    return Finding.of(stated.labelled(measured, format), tolerance.admits(measured, stated.value()));
                }));
    }

    Claim fallsShortBecause(String reason) {
        return new Claim(source, statement, paper, test, measure, reason, ground);
    }

    /** The workload was given what the claim measures. On a user's own trace the claim is tested like any other. */
    Claim followsFromInputs(String why) {
        return new Claim(source, statement, paper, test, measure, shortfall, new Ground(Basis.INPUTS, why));
    }

    /** The scheme's rules or a formula settle the claim, whatever the trace. */
    Claim followsFromArithmetic(String why) {
        return new Claim(source, statement, paper, test, measure, shortfall, new Ground(Basis.ARITHMETIC, why));
    }

    /** It holds only if every part of its test is met with every seed. */
    PaperReport.Claim checkOn(List<Runs> seeds, Circumstances circumstances) {
        List<Finding> findings = new ArrayList<>();
        List<Verdict> verdicts = new ArrayList<>();
        String lack = "";
        for (Runs runs : seeds) {
            try {
                Finding finding = measure.apply(runs);
                findings.add(finding);
                verdicts.add(finding.verdict());
            } catch (Unmeasured unmeasured) {
                lack = String.valueOf(unmeasured.getMessage());
                verdicts.add(Verdict.NOT_MEASURED);
            }
        }
        Ground here = ground.basis == Basis.INPUTS && circumstances == Circumstances.OWN_TRACE ? Ground.TESTED : ground;
        if (findings.isEmpty()) {
            return new PaperReport.Claim(source, statement, paper, "-", Verdict.NOT_MEASURED, lack, here.basis);
        }
        Finding all = new Finding(
                Spread.of(findings.stream().map(Finding::measured).toList()),
                findings.stream().flatMap(finding -> finding.met.stream()).toList());
        boolean explain = circumstances == Circumstances.SHIPPED && all.verdict() != Verdict.HOLDS;
        String reason = Stream.of(
                        "It holds if " + test + ".", disagreement(verdicts), here.why, explain ? shortfall : "")
                .filter(sentence -> !sentence.isEmpty())
                .collect(Collectors.joining(" "));
        return new PaperReport.Claim(source, statement, paper, all.measured, all.verdict(), reason, here.basis);
    }

    private static String disagreement(List<Verdict> verdicts) {
        List<String> counts = verdicts.stream()
                .distinct()
                .sorted()
                .map(verdict -> verdict.words() + " with " + Collections.frequency(verdicts, verdict))
                .toList();
        return counts.size() == 1
                ? ""
                : "The " + verdicts.size() + " seeds disagree: " + String.join(", ", counts) + ".";
    }
}
