package org.meshreplay.job.calibrate;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshreplay.job.sample.Setup;

/** The errors of some proxies along one knob, with all else fixed: first at wide strides, and then closer around the least. */
final class KnobScan {
    private final Knob knob;
    private final Setup setup;
    private final Errors errors;
    private final IntPredicate proxies;
    private final NavigableMap<Integer, Long> tried = new TreeMap<>();

    KnobScan(Knob knob, Setup setup, Errors errors, IntPredicate proxies) {
        this.knob = knob;
        this.setup = setup;
        this.errors = errors;
        this.proxies = proxies;
        tryAll(IntStream.concat(
                IntStream.iterate(0, index -> index < knob.last(), index -> index + knob.firstStride()),
                IntStream.of(knob.last(), knob.usual(), knob.indexIn(setup))));
        for (int step = knob.stride() / 2; step > 0; step /= 2) {
            tryAll(IntStream.of(best() - step, best() + step));
        }
    }

    /** The usual value, unless another fits better by more than chance. */
    int choice() {
        return fits(knob.usual()) ? knob.usual() : best();
    }

    /** Whether a value explains the log as well as the best one, but for chance. */
    boolean fits(int index) {
        return !Errors.areFewer(errorsAt(best()), errorsAt(index));
    }

    /** The values that were tried, as set-ups. */
    List<Setup> trials() {
        return tried.keySet().stream().map(index -> knob.set(setup, index)).toList();
    }

    int lowestFitting() {
        return edge(choice(), -1, this::fits);
    }

    int highestFitting() {
        return edge(choice(), knob.last() + 1, this::fits);
    }

    /** The lowest value that has no more errors than the highest. */
    int lowestAsGoodAsTheHighest() {
        return edge(knob.last(), -1, index -> errorsAt(index) <= errorsAt(knob.last()));
    }

    /** The last value that passes a test, on the way from one that does to one that does not. */
    private static int edge(int inside, int outside, IntPredicate passes) {
        if (Math.abs(inside - outside) == 1) {
            return inside;
        }
        int middle = (inside + outside) / 2;
        return passes.test(middle) ? edge(middle, outside, passes) : edge(inside, middle, passes);
    }

    /** Of equal values, an ordered knob takes the highest, which assumes no limit that the log does not show. */
    private int best() {
        return Collections.min(
                        (knob.isOrdered() ? tried.descendingMap() : tried).entrySet(), Map.Entry.comparingByValue())
                .getKey();
    }

    private long errorsAt(int index) {
        return errors.of(knob.set(setup, index), proxies);
    }

    private void tryAll(IntStream indexes) {
        List<Integer> valid = indexes.filter(index -> index >= 0 && index <= knob.last())
                .boxed()
                .toList();
        errors.prepare(valid.stream().map(index -> knob.set(setup, index)).toList());
        valid.forEach(index -> tried.put(index, errorsAt(index)));
    }
}
