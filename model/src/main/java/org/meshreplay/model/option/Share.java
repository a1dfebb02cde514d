package org.meshreplay.model.option;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;

/** A percentage, held exactly so that no count depends on floating point. */
public record Share(long billionths) implements Serializable {
    private static final long BILLION = 1_000_000_000;
    public static final Share NONE = new Share(0);
    public static final Share WHOLE = new Share(BILLION);

    /** Reads "12.5%". */
    public static Share parse(String text) {
        Values.require(text.endsWith("%"));
        BigDecimal billionths =
                Units.decimal(text.substring(0, text.length() - 1).strip()).movePointRight(7);
        Values.require(billionths.signum() >= 0 && billionths.compareTo(BigDecimal.valueOf(1_000 * BILLION)) <= 0);
        if (billionths.stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException("it has more than seven decimals");
        }
        return new Share(billionths.longValue());
    }

    public static Share parseUpToWhole(String text) {
        Share share = parse(text);
        Values.require(share.billionths <= BILLION);
        return share;
    }

    /** This share of {@code amount}, divided into {@code parts} and rounded down once. */
    public long of(long amount, long parts) {
        return BigInteger.valueOf(amount)
                .multiply(BigInteger.valueOf(billionths))
                .divide(BigInteger.valueOf(BILLION).multiply(BigInteger.valueOf(parts)))
                .min(BigInteger.valueOf(Long.MAX_VALUE / 4))
                .longValue();
    }

    /** Whether {@code part} is less than, exactly or more than this share of {@code whole}, as -1, 0 or 1. */
    public int compare(int part, int whole) {
        return Long.compare(part * BILLION, whole * billionths);
    }

    public double fraction() {
        return (double) billionths / BILLION;
    }

    @Override
    public String toString() {
        return BigDecimal.valueOf(billionths, 7).stripTrailingZeros().toPlainString() + "%";
    }
}
