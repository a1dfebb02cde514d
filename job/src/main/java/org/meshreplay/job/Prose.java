package org.meshreplay.job;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as they stand in a sentence. */
public final class Prose {
    private Prose() {}

    /** A share as a percentage with three significant digits. */
    public static String percent(double share) {
        return number(100 * share) + "%";
    }

    /** Three significant digits, but every digit of a large number, and an exponent for a tiny one. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return "-";
        }
        if (Math.abs(value) >= 100) {
            return String.format(Locale.ROOT, "%,.0f", value);
        }
        return value != 0 && Math.abs(value) < 1e-5
                ? String.format(Locale.ROOT, "%.2e", value)
                : BigDecimal.valueOf(value)
                        .round(new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
