package org.meshreplay.job.papers;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A number that a paper gives, and how ours is measured.
 *
 * @param label tells it from the claim's other numbers; empty if there are none
 */
record Stated(String label, double value, ToDoubleFunction<Runs> measure) {
    String labelled(double number, DoubleFunction<String> format) {
        return (label.isEmpty() ? "" : label + ": ") + format.apply(number);
    }
}
