package org.meshreplay.operators.replay;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntFunction;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.model.replay.TimedRouting;
import org.meshreplay.operators.SideOutputs;
import org.meshreplay.state.batch.MessageBatch;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.store.Resident;
import org.meshreplay.state.store.SnapshotPace;
import org.meshreplay.state.store.StateKeys;
import org.meshreplay.state.store.WorkingSet;

/** What the operators between order and totals share: they send on their traffic after each slice, and their counts before a barrier. */
abstract class SlicedOperator<T> extends AbstractStreamOperator<T> {
    private static final int MESSAGES_PER_BATCH = 4096;

    final Plan plan;

    private transient Map<Integer, MessageBatch> messages;
    private boolean finished;

    SlicedOperator(Plan plan) {
        this.plan = plan;
    }

    /** Everything has arrived of the slices up to {@code last}. */
    abstract void endSlices(long last);

    abstract void drainCounts(StageRun.CountsSink sink);

    void drainTraffic(StageRun.CountsSink sink) {}

    /** Writes the working copies back to Flink's state. */
    abstract void writeBack() throws Exception;

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        messages = new HashMap<>();
    }

    @Override
    public final void processWatermark(Watermark slice) {
        if (slice.getTimestamp() != Long.MAX_VALUE) {
            endSlices(slice.getTimestamp());
            drainTraffic((members, sums) -> output.collect(
                    SideOutputs.TRAFFIC, new StreamRecord<>(new Report.Sent(new Report.Counted(members, sums)))));
            output.emitWatermark(slice);
        }
    }

    @Override
    public final void prepareSnapshotPreBarrier(long checkpointId) throws Exception {
        // A task that has finished is never fed again, so its last checkpoint need not hold its caches.
        if (!finished) {
            report();
            writeBack();
        }
    }

    @Override
    public final void finish() {
        report();
        finished = true;
    }

    static void requireNoneLeft(NavigableMap<Long, ?> bySlice) {
        if (!bySlice.isEmpty()) {
            throw new IllegalStateException(
                    "A checkpoint has overtaken slice " + bySlice.firstKey() + "; checkpoints must be aligned");
        }
    }

    final int task() {
        return getRuntimeContext().getTaskInfo().getIndexOfThisSubtask();
    }

    final int tasks() {
        return getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
    }

    /** These operators have the same parallelism, and so work out the same lanes. */
    final List<Lane> lanesOf(Stage stage) {
        return Lane.spread(stage, tasks(), member -> StateKeys.taskOf(member, tasks()));
    }

    final TimedRouting newTimedRouting() {
        return new TimedRouting(plan.stages(true), tasks(), unit -> StateKeys.taskOf(unit, tasks()));
    }

    final <R extends Resident> WorkingSet<R> newWorkingSet(IntFunction<R> loader) {
        WorkingSet<R> set = new WorkingSet<>(getRuntimeContext().getJobInfo().getJobId(), plan.memoryBytes(), loader);
        getMetricGroup().gauge("unloads", set::unloads);
        return set;
    }

    final SnapshotPace newSnapshotPace() {
        return new SnapshotPace(getRuntimeContext()
                .getJobConfiguration()
                .get(CheckpointingOptions.CHECKPOINTING_INTERVAL, Duration.ZERO));
    }

    final @Nullable MessageLog messagesOf(Member member) {
        if (!plan.messages()) {
            return null;
        }
        return (time, kind, from, to, bytes) -> {
            MessageBatch batch = messages.computeIfAbsent(member.number(), MessageBatch::new);
            batch.add(time, kind, from, to, bytes);
            if (batch.count() == MESSAGES_PER_BATCH) {
                output.collect(SideOutputs.MESSAGES, new StreamRecord<>(messages.remove(member.number())));
            }
        };
    }

    private void report() {
        messages.values().forEach(batch -> output.collect(SideOutputs.MESSAGES, new StreamRecord<>(batch)));
        messages.clear();
        drainCounts((members, counts) ->
                output.collect(SideOutputs.REPORTS, new StreamRecord<>(new Report.Counted(members, counts))));
    }
}
