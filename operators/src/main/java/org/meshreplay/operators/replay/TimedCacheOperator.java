package org.meshreplay.operators.replay;

import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.replay.TimedRouting;
import org.meshreplay.state.batch.UnitBatch;

/**
 * Holds the caches in which fetches take time, with their open fetches, under their units' keys. A slice comes from all
 * the object shards, so it is held until it is complete and then merged by rank. Counts and messages leave by side outputs.
 */
@Internal
public final class TimedCacheOperator extends SlicedOperator<Void> implements OneInputStreamOperator<UnitBatch, Void> {
    /** A part is also a journal's entry, which RocksDB takes in one piece. */
    private static final int MOST_PART_ROWS = 1 << 15;

    private transient TaskUnits units;
    private transient TimedRouting routing;

    private transient HeldSlices arrivals;

    public TimedCacheOperator(Plan plan) {
        super(plan);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        arrivals = new HeldSlices();
        routing = newTimedRouting();
        units = new TaskUnits(
                this,
                plan.stages(true),
                stage -> StageRun.joined(
                        stage, plan.windowMicros(), messagesOf(stage.members().get(0))));
    }

    @Override
    public void processElement(StreamRecord<UnitBatch> record) {
        arrivals.add(record);
    }

    @Override
    void endSlices(long last) {
        arrivals.release(last, (slice, batches) -> {
            routing.toUnits(task(), batches.stream().map(UnitBatch::part).toList(), MOST_PART_ROWS, units::replay);
            units.endSlice();
        });
    }

    @Override
    void drainCounts(StageRun.CountsSink sink) {
        arrivals.requireNoneLeft();
        units.drain(sink);
    }

    @Override
    void drainTraffic(StageRun.CountsSink sink) {
        units.drainTraffic(sink);
    }

    @Override
    void writeBack() {
        units.writeBack();
    }

    @Override
    public void close() throws Exception {
        if (units != null) {
            units.close();
        }
        super.close();
    }
}
