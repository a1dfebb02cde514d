package org.meshreplay.connectors.trace;

import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.store.MemoryBudget;

/** Finds the sizes of the distinct objects in one shard, under each of a census's keyings. */
final class DistinctObjects implements Passes.Reducer<List<ObjectSizes>> {
    private static final Keying AS_THEY_ARE = new Keying(false, false);

    private final List<Footprints> byKeying;

    DistinctObjects(int keyings, int shards) {
        int inThisHeap = Math.min(shards, Runtime.getRuntime().availableProcessors());
        byKeying = IntStream.range(0, keyings)
                .mapToObj(keying -> new Footprints(AS_THEY_ARE, 1, MemoryBudget.limitForOne() / inThisHeap))
                .toList();
    }

    /** The signature and length of each cacheable request, with the number of the keying in the place of its proxy. */
    static Requests rowsOf(Requests keyed, int keying) {
        Requests rows = new Requests(keyed.count());
        long[] highs = rows.writable(Column.HIGH);
        long[] lows = rows.writable(Column.LOW);
        long[] lengths = rows.writable(Column.SIZE);
        Request request = new Request().on(keyed);
        for (int from = 0; from < keyed.count(); from++) {
            if (request.at(from).isCacheable()) {
                int row = rows.addRows(1);
                highs[row] = request.high();
                lows[row] = request.low();
                lengths[row] = request.length();
                rows.set(Column.PROXY, row, keying);
            }
        }
        return rows;
    }

    @Override
    public void add(Requests rows) {
        if (!rows.isEmpty()) {
            byKeying.get((int) rows.get(Column.PROXY, 0)).add(rows, Column.PROXY);
        }
    }

    @Override
    public List<ObjectSizes> result() {
        return byKeying.stream().map(Footprints::sizes).toList();
    }
}
