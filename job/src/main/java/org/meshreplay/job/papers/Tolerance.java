package org.meshreplay.job.papers;

import java.util.function.BiPredicate;
import org.meshreplay.job.Prose;

/**
 * How far a measurement may be from a paper's number.
 *
 * @param words to stand between "is within" and "of the paper's"
 */
record Tolerance(String words, BiPredicate<Double, Double> rule) {
    /** That share of the paper's number, either way. */
    static Tolerance share(double share) {
        return new Tolerance(Prose.percent(share), (measured, stated) -> Metrics.isNear(measured, stated, share));
    }

    /** Percentage points, for numbers that are shares themselves. */
    static Tolerance points(double points) {
        return new Tolerance(
                Prose.number(points) + (points == 1 ? " point" : " points"),
                (measured, stated) -> 100 * Math.abs(measured - stated) <= points);
    }

    static Tolerance factor(double factor) {
        return new Tolerance(
                "a factor of " + Prose.number(factor),
                (measured, stated) -> measured >= stated / factor && measured <= stated * factor);
    }

    boolean admits(double measured, double stated) {
        return rule.test(measured, stated);
    }
}
