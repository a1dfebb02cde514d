package org.meshreplay.operators.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.LaneRun;
import org.meshreplay.model.replay.LookupRun;
import org.meshreplay.model.replay.LookupStage;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.Updates;
import org.meshreplay.operators.Parallelism;
import org.meshreplay.state.batch.LaneBatch;
import org.meshreplay.state.batch.UpdateBatch;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateKeys;
import org.meshreplay.state.store.WorkingSet;

/**
 * Settles the misses of its shard of the objects. Flink orders nothing between the keyed input and the broadcast one, so
 * both are held until the slice is complete, and then merged by rank. Counts and messages leave by side outputs.
 */
public final class LookupOperator extends SlicedOperator<Void>
        implements TwoInputStreamOperator<LaneBatch, UpdateBatch, Void> {

    private record LaneId(int stage, int lane) {}

    private record Arrivals(Map<Integer, List<Requests>> events, Map<Integer, List<Updates>> updates) {}

    private transient Map<LaneId, Integer> laneNumbers;
    private transient List<LaneRun> lanes;
    private transient LookupStage stage;
    private transient BroadcastSummaries summaries;
    private transient WorkingSet<HolderShards.Piece> pieces;

    /** The state of the schemes that have any, under each member's key. */
    private transient Shelf lookupStates;

    /** By slice, which is the records' timestamp. A quick cache task may be several slices ahead of a slow one. */
    private transient NavigableMap<Long, Arrivals> arrivals;

    public LookupOperator(Plan plan) {
        super(plan);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        Parallelism.requireThatOfInput(this, "lookups");
        super.initializeState(context);
        arrivals = new TreeMap<>();
        laneNumbers = new HashMap<>();
        lanes = new ArrayList<>();
        HolderShards shards =
                new HolderShards(plan, new Shelf("holders", getKeyedStateBackend()), StateKeys.ofTask(task(), tasks()));
        pieces = newWorkingSet(shards::load);
        for (Stage split : plan.stages()) {
            List<Lane> all = lanesOf(split);
            for (int index = 0; index < all.size(); index++) {
                if (all.get(index).task() == task()) {
                    laneNumbers.put(new LaneId(split.firstUnit(), index), lanes.size());
                    lanes.add(new LaneRun(
                            all.get(index),
                            shards.addLane(split, all.get(index), pieces),
                            plan.windowMicros(),
                            this::messagesOf));
                }
            }
        }
        summaries = new BroadcastSummaries(
                plan, context.getOperatorStateStore().getBroadcastState(BroadcastSummaries.STATE));
        pieces.pin(summaries.peakBytes());
        stage = new LookupStage(lanes, summaries.byNumber());
        lookupStates = new Shelf("lookups", getKeyedStateBackend());
        lookupStates.retain(
                number -> stateful().anyMatch(lookup -> lookup.member().number() == number));
        stateful().forEach(lookup -> lookupStates.read(placeOf(lookup), lookup));
    }

    @Override
    public void processElement1(StreamRecord<LaneBatch> record) {
        LaneBatch batch = record.getValue();
        int lane = requireNonNull(laneNumbers.get(new LaneId(batch.stage(), batch.lane())));
        if (batch.holdings()) {
            lanes.get(lane).addHoldings(batch.rows());
        } else {
            arrivalsOf(record)
                    .events
                    .computeIfAbsent(lane, key -> new ArrayList<>())
                    .add(batch.rows());
        }
    }

    @Override
    public void processElement2(StreamRecord<UpdateBatch> record) {
        arrivalsOf(record)
                .updates
                .computeIfAbsent(record.getValue().summary(), key -> new ArrayList<>())
                .add(record.getValue().updates());
    }

    @Override
    void endSlices(long last) {
        summaries.forgetWritten();
        while (!arrivals.isEmpty() && arrivals.firstKey() <= last) {
            Arrivals slice = arrivals.pollFirstEntry().getValue();
            stage.settle(slice.events, slice.updates);
            pieces.pin(summaries.peakBytes());
            pieces.endSlice();
        }
    }

    @Override
    void drainCounts(StageRun.CountsSink sink) {
        requireNoneLeft(arrivals);
        lookups().forEach(lookup -> sink.accept(List.of(lookup.member()), lookup.drain()));
    }

    @Override
    void drainTraffic(StageRun.CountsSink sink) {
        lookups().forEach(lookup -> lookup.drainTraffic(sums -> sink.accept(List.of(lookup.member()), sums)));
    }

    @Override
    void writeBack() throws Exception {
        summaries.writeBack();
        stateful().forEach(lookup -> lookupStates.write(placeOf(lookup), lookup));
    }

    @Override
    public void close() throws Exception {
        if (pieces != null) {
            pieces.close();
        }
        super.close();
    }

    private Arrivals arrivalsOf(StreamRecord<?> record) {
        return arrivals.computeIfAbsent(record.getTimestamp(), slice -> new Arrivals(new HashMap<>(), new HashMap<>()));
    }

    private Stream<LookupRun> lookups() {
        return lanes.stream().flatMap(lane -> lane.lookups().stream());
    }

    private Stream<LookupRun> stateful() {
        return lookups().filter(LookupRun::isStateful);
    }

    private static Shelf.Place placeOf(LookupRun lookup) {
        return new Shelf.Place(StateKeys.of(lookup.member().number()), 0);
    }
}
