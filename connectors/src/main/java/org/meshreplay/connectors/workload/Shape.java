package org.meshreplay.connectors.workload;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;

/**
 * What every workload has.
 *
 * @param rate requests per second, over all proxies
 */
record Shape(long requests, int proxies, long seed, double rate) implements Serializable {
    /** The most requests, and the most objects. */
    static final long MOST = 1L << 40;

    static final Option<Long> REQUESTS =
            new Option<>("requests", Values.whole(1, MOST), null, "How many requests there are.");
    static final Option<Integer> PROXIES =
            new Option<>("proxies", Values.count(1, 20_000), "16", "How many proxies there are.");
    static final Option<Long> SEED = new Option<>("seed", Values.SEED, "1", "The seed of every random choice.");
    static final Option<Double> RATE =
            new Option<>("rate", Values.number(0.001, 1e9), "1000", "Requests per second, over all proxies.");
    static final Option<Long> OBJECTS =
            new Option<>("objects", Values.whole(1, MOST), null, "How many objects there are to choose from.");
    static final Option<Double> SKEW =
            new Option<>("skew", Values.number(0, 5), "0.8", "The exponent of the Zipf law of popularity.");
    static final Option<Long> MEAN_SIZE =
            new Option<>("mean-size", Values.POSITIVE_BYTES, "8KB", "The mean size of an object.");

    /** In seconds. */
    static final double DAY = 86_400;

    /** 1 January 2024, 00:00 UTC. */
    private static final long START = 1_704_067_200 * Units.SECOND;

    /** Reads the keys, with a workload's own defaults. One with no default for {@code requests} passes null. */
    static Shape read(Options options, @Nullable String requests, int proxies, double rate) {
        Shape shape = new Shape(
                options.get(requests == null ? REQUESTS : REQUESTS.withFallback(requests)),
                proxies(options, proxies),
                options.get(SEED),
                options.get(RATE.withFallback(Double.toString(rate))));
        if (shape.requests / shape.rate > (double) (LogRecord.LATEST_TIME - START) / Units.SECOND) {
            throw options.error(RATE, "at this rate the trace would not end before the year 10000", "Raise `rate`.");
        }
        return shape;
    }

    static int proxies(Options options, int fallback) {
        return options.get(PROXIES.withFallback(Integer.toString(fallback)));
    }

    /** Reads {@code objects}, whose default follows from the length of the trace. */
    long objects(Options options, double perRequest) {
        return options.get(OBJECTS.withFallback(
                Long.toString(Math.max(1, Math.min(MOST, Math.round(requests * perRequest))))));
    }

    long timeOf(long index) {
        return START + (long) (index * (Units.SECOND / rate));
    }

    /** Names that sort in the order of their numbers. */
    List<String> proxyNames() {
        String pattern = "proxy-%0" + Math.max(2, Integer.toString(proxies - 1).length()) + "d";
        return IntStream.range(0, proxies)
                .mapToObj(proxy -> String.format(Locale.ROOT, pattern, proxy))
                .toList();
    }
}
