package org.meshreplay.connectors.workload;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.IntStream;

/** Picks an index with a given weight in constant time, by Walker's alias method. */
final class Weighted {
    private final double[] keep;
    private final int[] alias;

    Weighted(double... weights) {
        int count = weights.length;
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        keep = new double[count];
        alias = IntStream.range(0, count).toArray();
        Deque<Integer> light = new ArrayDeque<>();
        Deque<Integer> heavy = new ArrayDeque<>();
        for (int i = 0; i < count; i++) {
            keep[i] = weights[i] * count / total;
            (keep[i] < 1 ? light : heavy).push(i);
        }
        while (!light.isEmpty() && !heavy.isEmpty()) {
            int filled = light.pop();
            int giver = heavy.pop();
            alias[filled] = giver;
            keep[giver] -= 1 - keep[filled];
            (keep[giver] < 1 ? light : heavy).push(giver);
        }
    }

    int pick(Draws draws) {
        double point = draws.unit() * keep.length;
        int slot = (int) point;
        return point - slot < keep[slot] ? slot : alias[slot];
    }
}
