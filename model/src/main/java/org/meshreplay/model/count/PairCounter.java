package org.meshreplay.model.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** Counts pairs of nodes: in a matrix while that is small, and else in a map, since most pairs then never meet. */
final class PairCounter {
    private static final int MOST_NODES_IN_A_MATRIX = 360;

    interface Sink {
        void accept(int from, int to, long count);
    }

    private final int nodes;
    private final Long2LongOpenHashMap map = new Long2LongOpenHashMap();
    private long @Nullable [] matrix;

    PairCounter(int nodes) {
        this.nodes = nodes;
    }

    void add(int from, int to, long amount) {
        if (nodes > MOST_NODES_IN_A_MATRIX) {
            map.addTo(Counts.pair(from, to), amount);
            return;
        }
        if (matrix == null) {
            matrix = new long[nodes * nodes];
        }
        matrix[from * nodes + to] += amount;
    }

    /** Passes on each count but 0, and starts them all again. */
    void drain(Sink sink) {
        map.long2LongEntrySet().fastForEach(pair -> {
            if (pair.getLongValue() != 0) {
                sink.accept(Counts.askerOf(pair.getLongKey()), Counts.serverOf(pair.getLongKey()), pair.getLongValue());
            }
        });
        map.clear();
        long[] counted = matrix == null ? new long[0] : matrix;
        matrix = null;
        for (int cell = 0; cell < counted.length; cell++) {
            if (counted[cell] != 0) {
                sink.accept(cell / nodes, cell % nodes, counted[cell]);
            }
        }
    }
}
