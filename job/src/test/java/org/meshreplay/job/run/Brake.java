package org.meshreplay.job.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.meshreplay.state.batch.TraceChunk;

/**
 * Sits behind the source of a test's job. It slows the job so that checkpoints fall inside the trace, and may fail it
 * after some of them.
 */
final class Brake extends RichMapFunction<TraceChunk, TraceChunk> implements CheckpointedFunction, CheckpointListener {
    /** The chunks that the first task had passed at each checkpoint that it was restored from. */
    static final List<Long> RESTORED_AT = Collections.synchronizedList(new ArrayList<>());

    private static final int CHUNKS_BEFORE_FAILING = 6;

    private final int failures;
    private final long pauseMillis;
    private final Map<Long, Long> passedByCheckpoint = new HashMap<>();
    private transient ListState<Long> state;
    private long passed;
    private long passedAtStart;
    private long passedAtLastCheckpoint;

    private Brake(int failures, long pauseMillis) {
        this.failures = failures;
        this.pauseMillis = pauseMillis;
    }

    static UnaryOperator<DataStream<TraceChunk>> tap(int failures, long pauseMillis) {
        RESTORED_AT.clear();
        return chunks -> chunks.map(new Brake(failures, pauseMillis), TraceChunk.TYPE)
                .uid("brake")
                .setParallelism(chunks.getParallelism());
    }

    @Override
    public TraceChunk map(TraceChunk chunk) throws InterruptedException {
        int attempt = getRuntimeContext().getTaskInfo().getAttemptNumber();
        boolean failing = attempt < failures;
        if (failing && isFirstTask() && passedAtLastCheckpoint - passedAtStart >= CHUNKS_BEFORE_FAILING) {
            throw new IllegalStateException("The test fails this task on purpose");
        }
        // The further it gets without the checkpoint that it waits for, the slower it goes.
        Thread.sleep(
                failures == 0
                        ? pauseMillis
                        : failing ? pauseMillis + (passed - passedAtStart) * (passed - passedAtStart) / 2 : 0);
        passed++;
        return chunk;
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
        state.update(List.of(passed));
        passedByCheckpoint.put(context.getCheckpointId(), passed);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) {
        passedAtLastCheckpoint = passedByCheckpoint.getOrDefault(checkpointId, passedAtLastCheckpoint);
    }

    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        state = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("passed", Types.LONG));
        state.get().forEach(saved -> passed += saved);
        passedAtStart = passed;
        if (context.isRestored() && isFirstTask()) {
            RESTORED_AT.add(passed);
        }
    }

    private boolean isFirstTask() {
        return getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0;
    }
}
