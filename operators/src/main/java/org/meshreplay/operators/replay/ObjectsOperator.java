package org.meshreplay.operators.replay;

import java.util.stream.IntStream;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.ObjectShard;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.replay.TimedRouting;
import org.meshreplay.state.batch.UnitBatch;
import org.meshreplay.state.store.JournaledUnit;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.SnapshotPace;
import org.meshreplay.state.store.StateKeys;
import org.meshreplay.state.store.WorkingSet;

/**
 * Gives each request its object's length, version, lifetime and fetch time, under the key of the object's shard. A batch
 * that leaves it has, in place of a unit, a number whose key belongs to the task that it is for.
 */
@Internal
public final class ObjectsOperator extends SlicedOperator<UnitBatch>
        implements OneInputStreamOperator<UnitBatch, UnitBatch> {
    private transient WorkingSet<JournaledUnit> shards;
    private transient SnapshotPace pace;
    private transient HeldSlices held;
    private transient TimedRouting routing;
    private transient int[] numberOfTask;

    public ObjectsOperator(Plan plan) {
        super(plan);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        Shelf shelf = new Shelf("objects", getKeyedStateBackend());
        pace = newSnapshotPace();
        held = new HeldSlices();
        shards = newWorkingSet(
                shard -> new JournaledUnit(new ObjectShard(plan.sequencing()), shelf, StateKeys.of(shard), pace));
        routing = newTimedRouting();
        numberOfTask = IntStream.range(0, tasks())
                .map(task -> StateKeys.numberOf(StateKeys.ofTask(task, tasks())))
                .toArray();
    }

    @Override
    public void processElement(StreamRecord<UnitBatch> record) {
        held.add(record);
    }

    private void describe(UnitBatch batch, long slice) {
        Part part = batch.part();
        shards.use(batch.unit(), shard -> shard.replay(part));
        routing.toTasks(
                part, (task, own) -> output.collect(new StreamRecord<>(new UnitBatch(numberOfTask[task], own), slice)));
    }

    @Override
    void endSlices(long last) {
        held.release(last, (slice, batches) -> batches.forEach(batch -> describe(batch, slice)));
        shards.endSlice();
        pace.endSlice();
    }

    @Override
    void drainCounts(StageRun.CountsSink sink) {
        held.requireNoneLeft();
    }

    @Override
    void writeBack() {
        pace.beginCheckpoint();
        shards.forEach(JournaledUnit::writeBack);
    }

    @Override
    public void close() throws Exception {
        if (shards != null) {
            shards.close();
        }
        super.close();
    }
}
