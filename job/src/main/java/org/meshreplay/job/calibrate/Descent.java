package org.meshreplay.job.calibrate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.sample.Setup;

/** Fits one knob after another, until none improves. */
record Descent(Errors errors, @Nullable Knob size, List<Knob> others) {
    private static final int MOST_ROUNDS = 3;

    /** The set-up that explains the log best, starting from each knob's usual value. */
    Setup fit(Setup start) {
        Setup best = descend(start, others);
        List<Knob> rivals = others.stream().filter(Knob::rivalsSize).toList();
        // A small size explains part of what a rival does, and may hide it. So each rival also has the first turn once.
        for (Knob rival : size == null ? List.<Knob>of() : rivals) {
            Setup roomy = withOthersOf(best, start, rivals);
            Setup led = turn(rival, roomy);
            if (rival.indexIn(led) != rival.usual() && rival.indexIn(led) != rival.indexIn(best)) {
                Setup found = descend(led, rivals);
                best = errors.isBetter(found, best) ? descend(found, others) : best;
            }
        }
        for (Knob rival : rivals) {
            Setup without = rival.indexIn(best) == rival.usual() ? best : fitSize(rival.set(best, rival.usual()));
            best = errors.isBetter(best, without) ? best : without;
        }
        return best;
    }

    Setup fitSize(Setup setup) {
        return size == null ? setup : new SizeFit(size, setup, errors).setup();
    }

    private Setup descend(Setup start, List<Knob> knobs) {
        Setup setup = start;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Setup sized = fitSize(setup);
            setup = sized;
            for (Knob knob : knobs) {
                setup = turn(knob, setup);
            }
            if (setup.equals(sized)) {
                return setup;
            }
        }
        return fitSize(setup);
    }

    private Setup turn(Knob knob, Setup setup) {
        return knob.set(setup, new KnobScan(knob, setup, errors, proxy -> true).choice());
    }

    /** {@code start}, with the knobs that are no rivals as in {@code fitted}. */
    private Setup withOthersOf(Setup fitted, Setup start, List<Knob> rivals) {
        Setup setup = start;
        for (Knob knob : others) {
            setup = rivals.contains(knob) ? setup : knob.set(setup, knob.indexIn(fitted));
        }
        return setup;
    }
}
