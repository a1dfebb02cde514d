package org.meshreplay.operators.order;

import java.util.List;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.ObjectShard;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.operators.SideOutputs;
import org.meshreplay.state.batch.UnitBatch;

/** Deals a slice out to the units, and to the objects' shards if there are timed stages. */
final class Routing {
    /** Keeps a record far below the size at which Flink spills it to disk. */
    static final int MOST_PART_ROWS = 1 << 14;

    private Routing() {}

    /** Each record has the slice's number as its timestamp. */
    static void deal(Slice slice, long number, Plan plan, Output<StreamRecord<UnitBatch>> output) {
        for (Stage stage : slice.requests().isEmpty() ? List.<Stage>of() : plan.stages(false)) {
            slice.route(
                    stage,
                    MOST_PART_ROWS,
                    (unit, part) ->
                            output.collect(new StreamRecord<>(new UnitBatch(stage.firstUnit() + unit, part), number)));
        }
        if (!plan.stages(true).isEmpty()) {
            ObjectShard.route(
                    slice,
                    (shard, part) -> output.collect(
                            SideOutputs.TO_OBJECTS, new StreamRecord<>(new UnitBatch(shard, part), number)));
        }
    }
}
