package org.meshreplay.job.papers;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.meshreplay.model.Mix;
import org.meshreplay.model.summary.BloomShape;

/** Counts the false positives of a real filter, with the hash positions that a replay uses. */
final class FilterTrial {
    private static final int OBJECTS = 100_000;
    private static final int PROBES = 4_000_000;

    /** A trial depends on no trace, so every seed shares it. */
    private static final Map<List<Integer>, Double> RATES = new ConcurrentHashMap<>();

    private FilterTrial() {}

    static double falsePositiveRate(int loadFactor, int hashes) {
        return RATES.computeIfAbsent(List.of(loadFactor, hashes), untried -> measure(loadFactor, hashes));
    }

    private static double measure(int loadFactor, int hashes) {
        BloomShape shape = new BloomShape(loadFactor * OBJECTS, hashes);
        BitSet bits = new BitSet(shape.bits());
        int[] positions = new int[BloomShape.MOST_HASHES];
        int matches = 0;
        for (long object = 0; object < OBJECTS + PROBES; object++) {
            shape.positions(Mix.mix(object), Mix.mix(~object), positions, 0);
            boolean allSet = true;
            for (int hash = 0; hash < hashes; hash++) {
                if (object < OBJECTS) {
                    bits.set(positions[hash]);
                }
                allSet &= bits.get(positions[hash]);
            }
            if (allSet && object >= OBJECTS) {
                matches++;
            }
        }
        return (double) matches / PROBES;
    }
}
