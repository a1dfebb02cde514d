package org.meshreplay.connectors.profile;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** When each named input was active, to notice one proxy's logs that were rotated under names with a date. */
final class InputPeriods implements Serializable {
    private static final double OVERLAP_ALLOWED = 1.05;

    private static final class Period implements Serializable {
        long first = Long.MAX_VALUE;
        long last;

        void cover(long from, long to) {
            first = Math.min(first, from);
            last = Math.max(last, to);
        }
    }

    private final Map<String, Period> byName = new HashMap<>();
    private Period current = new Period();

    void start(String name) {
        current = byName.computeIfAbsent(name, key -> new Period());
    }

    void see(long time) {
        current.cover(time, time);
    }

    void add(InputPeriods other) {
        other.byName.forEach((name, period) ->
                byName.computeIfAbsent(name, key -> new Period()).cover(period.first, period.last));
    }

    /** How many names there are, if they follow each other in time instead of running side by side, or else 0. */
    int namesInSequence() {
        List<Period> active = byName.values().stream()
                .filter(period -> period.first < period.last)
                .toList();
        Period whole = new Period();
        active.forEach(period -> whole.cover(period.first, period.last));
        double summed = active.stream()
                .mapToDouble(period -> (double) (period.last - period.first))
                .sum();
        return active.size() > 1 && summed <= OVERLAP_ALLOWED * (whole.last - whole.first) ? active.size() : 0;
    }
}
