package org.meshreplay.model.summary;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.meshreplay.model.option.Share;

/**
 * The arithmetic of sections V-C and V-F of the Summary Cache paper, for equal proxies whose caches are full.
 *
 * @param objects how many each proxy holds
 * @param loadFactor the filter's bits for each of them
 */
public record FilterSizing(long objects, int proxies, int loadFactor, int hashes) {
    private static final int OVERFLOWING_COUNT = 16;

    /** With the number of hashes that gives the fewest false positives. */
    public static FilterSizing withBestHashes(long objects, int proxies, int loadFactor) {
        return IntStream.rangeClosed(1, BloomShape.MOST_HASHES)
                .mapToObj(hashes -> new FilterSizing(objects, proxies, loadFactor, hashes))
                .min(Comparator.comparingDouble(FilterSizing::falsePositiveRate))
                .orElseThrow();
    }

    public long bits() {
        return objects * loadFactor;
    }

    public long filterBytes() {
        return (bits() + 7) / 8;
    }

    /** A proxy's own filter has a 4-bit counter for each bit. */
    public long counterBytes() {
        return (bits() + 1) / 2;
    }

    /** What one proxy spends on its counters and its peers' filters. */
    public long memoryBytes() {
        return counterBytes() + peers() * filterBytes();
    }

    /** The chance that one filter claims an object that it lacks. */
    public double falsePositiveRate() {
        return Math.pow(-Math.expm1(-meanCount()), hashes);
    }

    /** A bound on the chance that any counter of a filter needs a fifth bit. */
    public double overflowChance() {
        return Math.min(1, (double) bits() * Math.pow(Math.E * meanCount() / OVERFLOWING_COUNT, OVERFLOWING_COUNT));
    }

    /** The queries that a local miss sends in vain. */
    public double falseHitsPerMiss() {
        return peers() * falsePositiveRate();
    }

    /** Each miss stores an object, and each peer gets an update once {@code threshold} of the objects are new. */
    public double updatesPerMiss(Share threshold) {
        return peers() / newObjects(threshold);
    }

    /** The expected size of one update: the changed bits, or the whole filter if that is smaller. */
    public double updateBytes(Share threshold) {
        double replaced = Math.min(1, newObjects(threshold) / (double) objects);
        double changedBits = -2 * (double) bits() * Math.exp(-meanCount()) * Math.expm1(-meanCount() * replaced);
        return DirUpdate.HEADER_BYTES + Math.min((double) filterBytes(), DirUpdate.ENTRY_BYTES * changedBits);
    }

    public int peers() {
        return proxies - 1;
    }

    double newObjects(Share threshold) {
        return Math.max(1, threshold.fraction() * (double) objects);
    }

    private double meanCount() {
        return (double) hashes / loadFactor;
    }
}
