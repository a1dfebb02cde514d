package org.meshreplay.job.sample;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** Sizes and times as a study spells them. */
@Internal
public final class Spell {
    private static final List<String> SIZE_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");
    private static final List<String> TIME_UNITS = List.of("d", "h", "m", "s");

    private Spell() {}

    /** A size to so many significant digits, such as 8.5MiB. */
    public static String size(double bytes, int digits) {
        int unit = 0;
        double value = Math.max(1, Math.rint(bytes));
        // A size that was scaled down and up again may lie just below a unit.
        for (; value >= 1023.9 && unit < SIZE_UNITS.size() - 1; unit++) {
            value /= 1024;
        }
        return BigDecimal.valueOf(value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                + SIZE_UNITS.get(unit);
    }

    /** A time in the largest unit that divides it, and at least in whole milliseconds. nginx and VCL read it too. */
    public static String time(long micros) {
        return micros == 0
                ? "0s"
                : TIME_UNITS.stream()
                        .filter(unit -> micros % Units.micros("1" + unit) == 0)
                        .map(unit -> micros / Units.micros("1" + unit) + unit)
                        .findFirst()
                        .orElse(micros / Units.MILLISECOND + "ms");
    }
}
