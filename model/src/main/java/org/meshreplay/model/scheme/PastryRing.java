package org.meshreplay.model.scheme;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.meshreplay.model.Mix;
import org.meshreplay.model.network.Distances;

/**
 * Pastry's prefix routing (Rowstron and Druschel, 2001) over seeded 64-bit node ids, with 4-bit digits and 16 leaves.
 * Each hop goes to a node whose id shares one more digit with the target's: with proximity the nearest, else any.
 */
final class PastryRing {
    private static final int DIGIT_BITS = 4;
    private static final int LEAVES_EACH_SIDE = 8;

    private final boolean proximity;
    private final long[] ids;

    /** The proxies in the order of their ids, and each proxy's place in that order. */
    private final int[] ring;

    private final int[] places;

    /** The routing tables' entries as far as they have been needed, by node and prefix. */
    private final Long2IntOpenHashMap entries = new Long2IntOpenHashMap();

    PastryRing(int proxies, long seed, boolean proximity) {
        this.proximity = proximity;
        long[] drawn = LongStream.range(0, proxies)
                .map(proxy -> Mix.mix(Mix.mix(seed) + proxy))
                .toArray();
        ids = drawn;
        ring = IntStream.range(0, proxies)
                .boxed()
                .sorted((one, other) -> Long.compareUnsigned(drawn[one], drawn[other]))
                .mapToInt(Integer::intValue)
                .toArray();
        places = new int[proxies];
        for (int place = 0; place < proxies; place++) {
            places[ring[place]] = place;
        }
    }

    /** The hops after {@code from}, the last being {@code target}. Pastry routes around a relay that is down. */
    int[] route(int from, int target, Distances distances, IntPredicate isUp) {
        IntArrayList hops = new IntArrayList();
        int node = from;
        while (node != target) {
            node = isLeaf(node, target) ? target : tableEntry(node, target, distances);
            if (node == target || isUp.test(node)) {
                hops.add(node);
            }
        }
        return hops.toIntArray();
    }

    private boolean isLeaf(int node, int target) {
        int apart = Math.abs(places[node] - places[target]);
        return Math.min(apart, ring.length - apart) <= LEAVES_EACH_SIDE;
    }

    private int tableEntry(int node, int target, Distances distances) {
        int digits = sharedDigits(node, target) + 1;
        long digit = ids[target] >>> (Long.SIZE - digits * DIGIT_BITS) & (1 << DIGIT_BITS) - 1;
        return entries.computeIfAbsent(
                (long) node << 32 | digits << DIGIT_BITS | digit,
                key -> chosenSharing(node, target, digits, distances));
    }

    /** The nodes that share so many digits with the target lie side by side on the ring. */
    private int chosenSharing(int node, int target, int digits, Distances distances) {
        int first = places[target];
        while (first > 0 && sharedDigits(ring[first - 1], target) >= digits) {
            first--;
        }
        int end = places[target] + 1;
        while (end < ring.length && sharedDigits(ring[end], target) >= digits) {
            end++;
        }
        if (!proximity) {
            return ring[first + (int) Long.remainderUnsigned(Mix.mix(ids[node] + first), end - first)];
        }
        int nearest = ring[first];
        for (int place = first + 1; place < end; place++) {
            if (distances.roundTrip(node, ring[place]) < distances.roundTrip(node, nearest)) {
                nearest = ring[place];
            }
        }
        return nearest;
    }

    private int sharedDigits(int one, int other) {
        return Long.numberOfLeadingZeros(ids[one] ^ ids[other]) / DIGIT_BITS;
    }
}
