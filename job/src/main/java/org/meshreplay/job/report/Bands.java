package org.meshreplay.job.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows or columns of a grid of nodes. In a large fleet, neighbours in the proxies' order share one.
 *
 * @param proxies how many of the labels, from the first, stand for proxies; the rest are the scheme's own nodes
 * @param places each party's label
 */
record Bands(List<String> labels, int proxies, int[] places) {
    /** At most {@code most} for the first {@code proxies} of the parties, and half as many for the rest. */
    static Bands of(List<String> parties, int proxies, int most) {
        List<String> labels = new ArrayList<>();
        int[] places = new int[parties.size()];
        place(parties, 0, proxies, most, labels, places);
        int ofProxies = labels.size();
        place(parties, proxies, parties.size(), most / 2, labels, places);
        return new Bands(labels, ofProxies, places);
    }

    /** Deals the parties from {@code from} up to {@code to} into at most {@code most} runs of one length. */
    private static void place(List<String> parties, int from, int to, int most, List<String> labels, int[] places) {
        int length = (to - from + most - 1) / most;
        for (int first = from; first < to; first += length) {
            int end = Math.min(to, first + length);
            Arrays.fill(places, first, end, labels.size());
            labels.add(end - first == 1 ? parties.get(first) : parties.get(first) + " … " + parties.get(end - 1));
        }
    }
}
