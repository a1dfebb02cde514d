package org.meshreplay.operators.order;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.SliceParcels;
import org.meshreplay.state.batch.UnitBatch;

/**
 * Deals slices out in the place of the order stage, whose one task would otherwise limit a large cluster. Its tasks take whole
 * slices in turn, and have no state.
 */
@Internal
public final class RouteOperator extends AbstractStreamOperator<UnitBatch>
        implements OneInputStreamOperator<UnitBatch, UnitBatch> {
    /** With fewer tasks the order stage keeps up, and another hop would only cost time. */
    public static final int FROM_PARALLELISM = 4;

    private final Plan plan;
    private final List<Part> arrived = new ArrayList<>();
    private transient SliceParcels parcels;

    public RouteOperator(Plan plan) {
        this.plan = plan;
    }

    @Override
    public void initializeState(StateInitializationContext context) {
        parcels = new SliceParcels(plan.stages());
    }

    @Override
    public void processElement(StreamRecord<UnitBatch> record) {
        arrived.add(record.getValue().part());
    }

    /** There is one input channel, so all between two watermarks is of one slice. */
    @Override
    public void processWatermark(Watermark slice) {
        if (!arrived.isEmpty()) {
            Routing.deal(parcels.unpack(arrived), slice.getTimestamp(), plan, output);
            arrived.clear();
        }
        output.emitWatermark(slice);
    }
}
