package org.meshreplay.model.summary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Share;

/**
 * What {@link FilterSizing} works out for a Bloom filter, for the Golomb summary that has the same false positives.
 *
 * @param like the filter, which also gives the objects and the proxies
 */
@Internal
public record GolombSizing(FilterSizing like) {
    private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.HALF_UP);

    /** The value of the key {@code false-positives}. */
    public Share falsePositives() {
        long billionths = new BigDecimal(like.falsePositiveRate() * (double) Share.WHOLE.billionths())
                .round(TWO_DIGITS)
                .longValue();
        return new Share(Math.max(1, billionths));
    }

    public double falsePositiveRate() {
        return -Math.expm1(-falsePositives().fraction());
    }

    /** The set as it is coded. */
    public double summaryBytes() {
        return expectedBits(present(), slots()) / Byte.SIZE;
    }

    /** A proxy's own set, and a byte for each slot's count. */
    public double ownBytes() {
        return summaryBytes() + present();
    }

    public double memoryBytes() {
        return ownBytes() + like.peers() * summaryBytes();
    }

    /** The expected size of one update: the removed and the added slots, or the whole set if that is smaller. */
    public double updateBytes(Share threshold) {
        double changed = Math.min(present(), like.newObjects(threshold) * (1 - falsePositiveRate()));
        double delta = (expectedBits(changed, present()) + expectedBits(changed, slots())) / Byte.SIZE;
        return GolombUpdate.HEADER_BYTES + Math.min(summaryBytes(), delta);
    }

    private double slots() {
        return (double) like.objects() / falsePositives().fraction();
    }

    private double present() {
        return slots() * falsePositiveRate();
    }

    /** Of {@link RiceCode} for random numbers, whose gaps are geometric. */
    private static double expectedBits(double count, double below) {
        int lowBits = Math.getExponent(Math.max(1, below / count));
        double onward = Math.pow(1 - count / below, Math.scalb(1.0, lowBits));
        return count * (lowBits + 1 / (1 - onward));
    }
}
