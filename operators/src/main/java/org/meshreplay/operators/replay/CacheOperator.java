package org.meshreplay.operators.replay;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
import org.meshreplay.state.store.JournaledUnit;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateKeys;
import org.meshreplay.state.store.WorkingSet;

/**
 * Holds each cache and its counting filters under its proxy's key. Misses and losses go on to the lookups, and summary
 * updates leave by a side output to be broadcast. Under the joined plan a key is a set of proxies, and their lookups
 * run here too.
 */
public final class CacheOperator extends SlicedOperator<LaneBatch>
        implements OneInputStreamOperator<UnitBatch, LaneBatch> {
    /** By the stage's first unit. */
    private transient NavigableMap<Integer, StageRun> stages;

    private transient WorkingSet<JournaledUnit> units;
    private boolean announced;

    /** The slice in hand. There is one input channel, so all between two watermarks is of one slice. */
    private long slice = 1;

    public CacheOperator(Plan plan) {
        super(plan);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        stages = new TreeMap<>();
        Set<Integer> own = new HashSet<>();
        for (Stage stage : plan.stages()) {
            if (ownUnits(stage).findAny().isPresent()) {
                List<Lane> lanes = lanesOf(stage);
                stages.put(
                        stage.firstUnit(),
                        StageRun.of(stage, lanes, plan.windowMicros(), new StageOutput(stage, lanes)));
                ownUnits(stage).forEach(own::add);
            }
        }
        Shelf shelf = new Shelf("units", getKeyedStateBackend());
        shelf.retain(own::contains);
        units = newWorkingSet(number -> {
            Map.Entry<Integer, StageRun> stage = stages.floorEntry(number);
            return new JournaledUnit(stage.getValue().newUnit(number - stage.getKey()), shelf, StateKeys.of(number));
        });
    }

    @Override
    public void processElement(StreamRecord<UnitBatch> record) {
        announceOnce();
        UnitBatch batch = record.getValue();
        units.use(batch.unit(), unit -> unit.replay(batch.part()));
    }

    @Override
    void endSlices(long last) {
        announceOnce();
        stages.values().forEach(StageRun::endSlice);
        units.endSlice();
        slice = last + 1;
    }

    @Override
    void drainCounts(StageRun.CountsSink sink) {
        stages.values().forEach(stage -> stage.drain(sink));
    }

    @Override
    void writeBack() {
        units.forEach(JournaledUnit::writeBack);
    }

    @Override
    public void close() throws Exception {
        if (units != null) {
            units.close();
        }
        super.close();
    }

    /**
     * The lookups' holder index follows from the caches, so it is rebuilt after every start instead of being
     * checkpointed. That also lets its shards change with the parallelism, and gives a new scenario warm caches.
     */
    private void announceOnce() {
        if (!announced) {
            announced = true;
            plan.stages().stream()
                    .flatMapToInt(this::ownUnits)
                    .forEach(number -> units.use(number, JournaledUnit::announce));
        }
    }

    private IntStream ownUnits(Stage stage) {
        return IntStream.range(stage.firstUnit(), stage.firstUnit() + stage.units())
                .filter(unit -> StateKeys.taskOf(unit, tasks()) == task());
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
