package org.meshreplay.model.summary;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Share;

/**
 * What proxies summarise, and how they publish it. Scenarios with equal settings on the same caches share summaries.
 *
 * @param filter the Bloom filter's dimensions, or null for a summary that lists its slots
 * @param lost the share of publications that are sent but never arrive
 * @param pulled whether others take copies of the current filter instead of receiving updates
 * @param fingerprints the dimensions of a Golomb summary, or null for any other
 * @param omitsExpired whether a publication leaves out the copies that have expired by then
 */
public record SummarySettings(
        Kind kind,
        @Nullable Filter filter,
        UpdateRule update,
        boolean sendWhole,
        Share lost,
        long seed,
        boolean pulled,
        @Internal @Nullable Fingerprints fingerprints,
        @Internal boolean omitsExpired)
        implements Serializable {
    /** Any summary but a Golomb one, which lists expired copies too. */
    public SummarySettings(
            Kind kind,
            @Nullable Filter filter,
            UpdateRule update,
            boolean sendWhole,
            Share lost,
            long seed,
            boolean pulled) {
        this(kind, filter, update, sendWhole, lost, seed, pulled, null, false);
    }

    /** A cache that is full of objects of the average size has {@code falsePositives} of its slots present. */
    @Internal
    public record Fingerprints(Share falsePositives, long averageObject) implements Serializable {
        public static final long MOST_SLOTS = 1L << 55;

        /** At most one more than {@link #MOST_SLOTS}. */
        public long slotsFor(long cacheBytes) {
            return BigInteger.valueOf(Math.max(1, cacheBytes / averageObject))
                    .multiply(BigInteger.valueOf(Share.WHOLE.billionths()))
                    .divide(BigInteger.valueOf(falsePositives.billionths()))
                    .min(BigInteger.valueOf(MOST_SLOTS + 1))
                    .longValue();
        }
    }
    /** What the slots are. */
    public enum Kind {
        BLOOM,
        EXACT,
        SERVER_NAME,
        GOLOMB
    }

    /** A filter has {@code loadFactor} bits for each object of the average size that the cache could hold. */
    public record Filter(int loadFactor, int hashes, long averageObject) implements Serializable {
        /** An update's entry has 31 bits for the position. */
        public static final long MOST_BITS = Integer.MAX_VALUE;

        public long bitsFor(long cacheBytes) {
            return loadFactor * Math.min(MOST_BITS + 1, Math.max(1, cacheBytes / averageObject));
        }

        public BloomShape shapeFor(long cacheBytes) {
            return new BloomShape(Math.toIntExact(bitsFor(cacheBytes)), hashes);
        }
    }

    /** The interval at which proxies publish, or 0 if there is none. */
    public long intervalMicros() {
        if (update instanceof UpdateRule.InTurn inTurn) {
            return inTurn.micros();
        }
        return update instanceof UpdateRule.Interval interval ? interval.micros() : 0;
    }

    /** Whether a proxy may have something to publish although it has had no request since the last interval began. */
    @Internal
    public boolean changesWithTime() {
        return intervalMicros() > 0 && (omitsExpired || update instanceof UpdateRule.InTurn);
    }

    @Internal
    public SummarySettings withUpdate(UpdateRule rule) {
        return new SummarySettings(kind, filter, rule, sendWhole, lost, seed, pulled, fingerprints, omitsExpired);
    }

    /** The object size by which the summary is dimensioned, or 0 if it grows with its cache. */
    @Internal
    public long averageObject() {
        if (fingerprints != null) {
            return fingerprints.averageObject();
        }
        return filter == null ? 0 : filter.averageObject();
    }

    /** Empty summaries of {@code members}, as their receivers hold them. */
    public PublishedSummaries newPublished(List<Long> cacheSizes, int[] members) {
        if (fingerprints != null) {
            return new PublishedFingerprints(
                    cacheSizes.stream().mapToLong(fingerprints::slotsFor).toArray());
        }
        if (filter == null) {
            return new PublishedSlots(cacheSizes.size(), kind == Kind.SERVER_NAME);
        }
        List<BloomShape> shapes = cacheSizes.stream().map(filter::shapeFor).toList();
        return pulled ? new PlainFilters(shapes) : new SlicedFilters(shapes, members);
    }
}
