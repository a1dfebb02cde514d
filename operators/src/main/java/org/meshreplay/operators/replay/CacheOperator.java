package org.meshreplay.operators.replay;

import java.util.List;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.Updates;
import org.meshreplay.operators.SideOutputs;
import org.meshreplay.state.batch.LaneBatch;
import org.meshreplay.state.batch.UnitBatch;
import org.meshreplay.state.batch.UpdateBatch;
import org.meshreplay.state.store.StateKeys;

/**
 * Holds each cache and its counting filters under its proxy's key. Misses and losses go on to the lookups, and summary
 * updates leave by a side output to be broadcast. Under the joined plan a key is a set of proxies, and their lookups
 * run here too.
 */
public final class CacheOperator extends SlicedOperator<LaneBatch>
        implements OneInputStreamOperator<UnitBatch, LaneBatch> {
    private transient TaskUnits units;

    private transient HeldSlices held;

    /** The slice in hand, which is the one after the last watermark. Parts of later ones are held. */
    private long slice = 1;

    public CacheOperator(Plan plan) {
        super(plan);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        held = new HeldSlices();
        units = new TaskUnits(this, plan.stages(false), stage -> {
            List<Lane> lanes = lanesOf(stage);
            return StageRun.of(stage, lanes, plan.windowMicros(), new StageOutput(stage, lanes));
        });
    }

    @Override
    public void processElement(StreamRecord<UnitBatch> record) {
        if (record.getTimestamp() == slice) {
            units.replay(record.getValue().unit(), record.getValue().part());
        } else {
            held.add(record);
        }
    }

    @Override
    void endSlices(long last) {
        while (slice <= last) {
            units.endSlice();
            held.release(
                    ++slice, (number, batches) -> batches.forEach(batch -> units.replay(batch.unit(), batch.part())));
        }
    }

    @Override
    void drainCounts(StageRun.CountsSink sink) {
        held.requireNoneLeft();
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

    private final class StageOutput implements StageRun.Output {
        private final int stage;
        private final long[] keys;

        StageOutput(Stage stage, List<Lane> lanes) {
            this.stage = stage.firstUnit();
            keys = lanes.stream()
                    .mapToLong(lane -> StateKeys.ofTask(lane.task(), tasks()))
                    .toArray();
        }

        @Override
        public void events(int lane, Requests events) {
            output.collect(new StreamRecord<>(new LaneBatch(keys[lane], stage, lane, false, events), slice));
        }

        @Override
        public void holdings(int lane, Requests copies) {
            output.collect(new StreamRecord<>(new LaneBatch(keys[lane], stage, lane, true, copies), slice));
        }

        @Override
        public void updates(int summary, Updates updates) {
            output.collect(SideOutputs.UPDATES, new StreamRecord<>(new UpdateBatch(summary, updates), slice));
        }

        @Override
        public @Nullable MessageLog messagesOf(Member member) {
            return CacheOperator.this.messagesOf(member);
        }
    }
}
