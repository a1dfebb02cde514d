package org.meshreplay.model.count;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/** Counts pairs of nodes: in a matrix while that is small, and else in a map, since most pairs then never meet. */
final class PairCounter {
    private static final int MOST_NODES_IN_A_MATRIX = 360;

    private final int nodes;
    private final Long2LongOpenHashMap map = new Long2LongOpenHashMap();
    private long @Nullable [] matrix;

    PairCounter(int nodes) {
        this.nodes = nodes;
    }

    void add(int asker, int server) {
        if (nodes > MOST_NODES_IN_A_MATRIX) {
            map.addTo(Counts.pair(asker, server), 1);
            return;
        }
        if (matrix == null) {
            matrix = new long[nodes * nodes];
        }
        matrix[asker * nodes + server]++;
    }

    void drainTo(Rows pairs) {
        map.long2LongEntrySet().fastForEach(pair -> pairs.row(pair.getLongKey())[0] = pair.getLongValue());
        map.clear();
        long[] counted = matrix == null ? new long[0] : matrix;
        matrix = null;
        for (int cell = 0; cell < counted.length; cell++) {
            if (counted[cell] != 0) {
                pairs.row(Counts.pair(cell / nodes, cell % nodes))[0] = counted[cell];
            }
        }
    }
}
