package org.meshreplay.model.replay;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Internal;
import org.meshreplay.model.object.ObjectTable;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Grouping;
import org.meshreplay.model.request.Requests;

/** The objects behind one key of the objects stage. Replaying a part describes its requests in place. */
@Internal
public final class ObjectShard implements Unit {
    /** It is part of the state format. */
    public static final int COUNT = 128;

    private final ObjectTable table;

    public ObjectShard(Sequencing sequencing) {
        table = new ObjectTable(sequencing.objectMemoryMicros());
    }

    /** Passes each shard its requests of a slice. The slice's ticks go with the first, which always gets a part. */
    public static void route(Slice slice, BiConsumer<Integer, Part> out) {
        Requests requests = slice.requests().view();
        requests.put(Column.INPUT, null);
        requests.put(Column.POSITION, null);
        long[] lows = requests.writable(Column.LOW);
        long[] shards = new long[requests.count()];
        Arrays.setAll(shards, row -> Lane.pieceOf(lows[row], COUNT));
        Grouping byShard = Grouping.by(shards, shards.length, COUNT);
        // Moving each row to its place reads the columns once; picking each shard's rows would read them many times.
        int[] places = new int[shards.length];

        for (int place = 0; place < places.length; place++) {
            places[byShard.rows()[place]] = place;
        }
        Requests grouped = Requests.ofCount(places.length);
        requests.scatterTo(grouped, places);
        for (int shard = 0; shard < COUNT; shard++) {
            int from = byShard.starts()[shard];
            int to = byShard.starts()[shard + 1];
            if (from < to || shard == 0) {
                Ticks ticks = shard == 0 ? slice.timedTicks() : new Ticks();
                out.accept(shard, new Part(grouped.range(from, to), ticks, slice.traceStart()));
            }
        }
    }

    @Override
    public void replay(Part part) {
        table.describe(part.requests());
    }

    @Override
    public void recover(Part part) {
        replay(part);
    }

    @Override
    public boolean resume() {
        return false;
    }

    @Override
    public void announce() {}

    @Override
    public long heapBytes() {
        return table.heapBytes();
    }

    @Override
    public void save(LongConsumer out) {
        table.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        table.load(in);
    }
}
