package org.meshreplay.model.replay;

import java.util.List;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;

/** Puts the rows of one slice back into replay order. */
final class RankMerge {
    private RankMerge() {}

    /** A counting sort. The rows of one rank come from one batch, in order, and stay so. */
    static void merge(List<Requests> batches, Requests merged) {
        int ranks = 0;
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            for (int row = 0; row < batch.count(); row++) {
                ranks = Math.max(ranks, (int) column[row] + 1);
            }
        }
        int[] next = new int[ranks + 1];
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            for (int row = 0; row < batch.count(); row++) {
                next[(int) column[row] + 1]++;
            }
        }
        for (int rank = 1; rank <= ranks; rank++) {
            next[rank] += next[rank - 1];
        }
        merged.clear();
        merged.addRows(next[ranks]);
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            int[] targets = new int[batch.count()];
            for (int row = 0; row < targets.length; row++) {
                targets[row] = next[(int) column[row]]++;
            }
            batch.scatterTo(merged, targets);
        }
    }
}
