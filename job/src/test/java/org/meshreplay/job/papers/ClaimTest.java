package org.meshreplay.job.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.report.PaperReport.Basis;
import org.meshreplay.job.report.PaperReport.Verdict;

class ClaimTest {
    /** Gives the next of the values for each seed. Not a number stands for a seed that cannot measure. */
    private static ToDoubleFunction<Runs> measuring(Double... values) {
        Iterator<Double> next = List.of(values).iterator();
        return runs -> {
            double value = next.next();
            if (Double.isNaN(value)) {
                throw new Unmeasured("There is no such scenario.");
            }
            return value;
        };
    }

    private static Claim half(Double... values) {
        return Claim.near(
                        "Fig. 1",
                        "Half are hits.",
                        Prose::percent,
                        Tolerance.points(5),
                        List.of(new Stated("bloom 8", 0.5, measuring(values))))
                .fallsShortBecause("Our caches are small.");
    }

    private static List<Runs> seeds(int count) {
        return Collections.nCopies(count, new Runs(List.of()));
    }

    @Test
    void holdsIfItDoesWithEverySeed() {
        assertThat(half(0.52, 0.46, 0.5).checkOn(seeds(3), Circumstances.SHIPPED))
                .isEqualTo(new PaperReport.Claim(
                        "Fig. 1",
                        "Half are hits.",
                        "bloom 8: 50%",
                        "bloom 8: 46–52%",
                        Verdict.HOLDS,
                        "It holds if it is within 5 points of the paper's figure."));
    }

    @Test
    void oneSeedThatFailsIsNamedThoughTheMeanWouldPass() {
        PaperReport.Claim claim = half(0.5, 0.56, 0.5).checkOn(seeds(3), Circumstances.SHIPPED);
        assertThat(claim.verdict()).isEqualTo(Verdict.PARTLY);
        assertThat(claim.reason())
                .endsWith("The 3 seeds disagree: holds with 2, does not hold with 1. Our caches are small.");
    }

    @Test
    void aSeedThatCannotMeasureIsNamedAndDoesNotSoftenAFailure() {
        PaperReport.Claim claim = half(Double.NaN, 0.1).checkOn(seeds(2), Circumstances.EDITED);
        assertThat(claim.verdict()).isEqualTo(Verdict.DOES_NOT_HOLD);
        assertThat(claim.reason()).endsWith("does not hold with 1, not measured with 1.");
        assertThat(half(Double.NaN).checkOn(seeds(1), Circumstances.SHIPPED).reason())
                .isEqualTo("There is no such scenario.");
    }

    @Test
    void anInputOfTheWorkloadIsTestedOnOwnLogsAndArithmeticIsNot() {
        Claim input = half(0.5, 0.5).followsFromInputs("It is a key.");
        PaperReport.Claim generated = input.checkOn(seeds(1), Circumstances.EDITED);
        PaperReport.Claim own = input.checkOn(seeds(1), Circumstances.OWN_TRACE);
        assertThat(List.of(generated.basis(), own.basis())).containsExactly(Basis.INPUTS, Basis.TESTED);
        assertThat(generated.reason()).endsWith("It is a key.");
        assertThat(own.reason()).doesNotContain("It is a key.");
        assertThat(half(0.5)
                        .followsFromArithmetic("It is a sum.")
                        .checkOn(seeds(1), Circumstances.OWN_TRACE)
                        .basis())
                .isEqualTo(Basis.ARITHMETIC);
    }

    @Test
    void aToleranceRefusesOnBothSides() {
        List<Double> values = List.of(4.9, 5.1, 8.9, 9.1, 10.9, 11.1, 19.9, 20.1);
        assertThat(values)
                .filteredOn(value -> Tolerance.share(0.1).admits(value, 10))
                .containsExactly(9.1, 10.9);
        assertThat(values)
                .filteredOn(value -> !Tolerance.factor(2).admits(value, 10))
                .containsExactly(4.9, 20.1);
    }

    @Test
    void aSpreadOrdersNumbersByValueAndKeepsWordsThatDiffer() {
        assertThat(Spread.of(List.of("home-1: 1,020, 9.5 and -2%", "home-1: 998, 10 and 0.5%")))
                .isEqualTo("home-1: 998–1,020, 9.5–10 and -2 to 0.5%");
        assertThat(Spread.of(List.of("2.00e-06", "0.001"))).isEqualTo("2.00e-06–0.001");
        assertThat(Spread.of(List.of("3 updates", "none", "none"))).isEqualTo("3 updates; or none");
    }

    @Test
    void aPlotShowsTheMeanOfTheSeedsThatHaveThePoint() {
        ToDoubleFunction<Runs> values = measuring(1.0, Double.NaN, 4.0);
        Plot plot = Plot.bars("", "", "", List.of("x"), List.of("y"), (runs, series, x) -> values.applyAsDouble(runs));
        assertThat(plot.drawFrom(seeds(3)).orElseThrow().series().get(0).values())
                .containsExactly(2.5);
    }
}
