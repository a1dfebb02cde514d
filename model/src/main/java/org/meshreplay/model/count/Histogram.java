package org.meshreplay.model.count;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.meshreplay.model.Persistent;

/** Response times in microseconds, cut to three significant digits, so that a round number stays what it is. */
public final class Histogram implements Persistent {
    private static final int PER_DECADE = 900;
    private static final long[] POWERS =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    private long[] counts = {};
    private long lastMicros = -1;
    private int lastBucket;

    public void add(long micros, long count) {
        // Most requests take what the one before them took.
        if (micros != lastMicros) {
            lastMicros = micros;
            lastBucket = bucketOf(micros);
            if (lastBucket >= counts.length) {
                counts = Arrays.copyOf(counts, lastBucket + PER_DECADE / 9);
            }
        }
        counts[lastBucket] += count;
    }

    public void add(Histogram other) {
        other.buckets().forEach(this::add);
    }

    /** From the lowest time of each bucket in use to its count. */
    public SortedMap<Long, Long> buckets() {
        SortedMap<Long, Long> buckets = new TreeMap<>();
        for (int bucket = 0; bucket < counts.length; bucket++) {
            if (counts[bucket] != 0) {
                int dropped = Math.max(0, (bucket - 100) / PER_DECADE);
                buckets.put((bucket - dropped * PER_DECADE) * POWERS[dropped], counts[bucket]);
            }
        }
        return buckets;
    }

    /** The lowest time that at least {@code percent} of the requests did not exceed; 0 if there are none. */
    public long percentile(int percent) {
        long left = (Arrays.stream(counts).sum() * percent + 99) / 100;
        for (Map.Entry<Long, Long> bucket : buckets().entrySet()) {
            left -= bucket.getValue();
            if (left <= 0) {
                return bucket.getKey();
            }
        }
        return 0;
    }

    private static int bucketOf(long micros) {
        // 1233 / 4096 is log10(2), which gives the number of digits or one less.
        int atLeast = ((Long.SIZE - Long.numberOfLeadingZeros(micros)) * 1233) >>> 12;
        int digits = atLeast + (int) ((POWERS[atLeast] - 1 - micros) >>> 63);
        int dropped = Math.max(0, digits - 3);
        return dropped * PER_DECADE + (int) (micros / POWERS[dropped]);
    }

    @Override
    public void save(LongConsumer out) {
        SortedMap<Long, Long> buckets = buckets();
        out.accept(buckets.size());
        buckets.forEach((micros, count) -> {
            out.accept(micros);
            out.accept(count);
        });
    }

    @Override
    public void load(LongSupplier in) {
        for (long left = in.getAsLong(); left > 0; left--) {
            add(in.getAsLong(), in.getAsLong());
        }
    }
}
