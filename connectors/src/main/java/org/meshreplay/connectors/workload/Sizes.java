package org.meshreplay.connectors.workload;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.LogRecord;

/** A distribution of sizes, held as a table of its quantiles. StrictMath makes it the same on every machine. */
final class Sizes {
    private static final int QUANTILES = 4_096;
    private static final double WEB_TAIL = 1.6;

    private final long[] table;

    /** Takes the size below which a given share of the objects lies. */
    Sizes(DoubleUnaryOperator quantile) {
        table = shares().map(quantile)
                .mapToLong(size -> Math.max(1, Math.min(LogRecord.LARGEST_SIZE, Math.round(size))))
                .toArray();
    }

    /** Log-logistic: like web objects, it has a log-normal body and a Pareto tail. The median is about half the mean. */
    static Sizes withMean(double mean) {
        DoubleUnaryOperator unscaled = share -> StrictMath.pow(share / (1 - share), 1 / WEB_TAIL);
        double scale = mean / shares().map(unscaled).average().orElseThrow();
        return new Sizes(share -> scale * unscaled.applyAsDouble(share));
    }

    long pick(Draws draws) {
        return table[draws.below(QUANTILES)];
    }

    private static DoubleStream shares() {
        return IntStream.range(0, QUANTILES).mapToDouble(i -> (i + 0.5) / QUANTILES);
    }
}
