package org.meshreplay.job.calibrate;

import java.util.List;
import java.util.stream.IntStream;

/**
 * What the log tells of one setting.
 *
 * @param key its path in a study
 * @param basis how well it is known
 */
record Finding(String key, String value, String basis) {
    static final String NOT_SHOWN = "the default; the log does not show it";

    static Finding ofCache(String key, Object value, String basis) {
        return new Finding("cache." + key, value.toString(), basis);
    }

    /** The range of a knob's values that explain the log equally well. */
    static Finding of(Knob knob, KnobScan scan) {
        List<String> values = knob.values();
        String basis = knob.isOrdered() ? rangeOf(knob, scan) : alternativesOf(knob, scan);
        return ofCache(knob.key(), values.get(scan.choice()), basis);
    }

    /** The same for the size of the proxies that {@code scan} covers. */
    static Finding ofSize(String key, Knob knob, KnobScan scan) {
        if (scan.choice() != knob.last()) {
            return ofCache(key, knob.values().get(scan.choice()), rangeOf(knob, scan));
        }
        int least = scan.lowestAsGoodAsTheHighest();
        return ofCache(
                key,
                knob.values().get(least),
                least == 0
                        ? "unknown: no size explains the log better than another"
                        : "at least " + knob.values().get(least) + ", as nothing was evicted");
    }

    private static String rangeOf(Knob knob, KnobScan scan) {
        int lowest = scan.lowestFitting();
        int highest = scan.highestFitting();
        if (highest == knob.last()) {
            return lowest == 0
                    ? NOT_SHOWN
                    : "the log shows only that it is above " + knob.values().get(lowest - 1);
        }
        return (lowest == 0 ? "" : "above " + knob.values().get(lowest - 1) + " and ") + "below "
                + knob.values().get(highest + 1);
    }

    private static String alternativesOf(Knob knob, KnobScan scan) {
        List<String> others = IntStream.rangeClosed(0, knob.last())
                .filter(index -> index != scan.choice() && scan.fits(index))
                .mapToObj(knob.values()::get)
                .toList();
        if (others.size() == knob.last()) {
            return NOT_SHOWN;
        }
        return others.isEmpty() ? "no other value that was tried fits" : String.join(" or ", others) + " would fit too";
    }
}
