package org.meshreplay.operators.totals;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.OperatorStateCheckpointOutputStream;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StatePartitionStreamProvider;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.operators.Parallelism;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.batch.WindowResult;
import org.meshreplay.state.store.Manifest;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateKeys;

/**
 * Adds up all counts, as one task. The stages report just before each barrier, so the totals are consistent exactly
 * there and at the end. That is when it sends closed windows on. It writes results once the checkpoint is complete.
 */
public final class TotalsOperator extends AbstractStreamOperator<WindowResult>
        implements OneInputStreamOperator<Report, WindowResult> {

    public static final long KEY = StateKeys.of(0);

    /** A checkpoint that has been taken here, and may yet abort. */
    private record Pending(long checkpoint, ResultsWriter.Occasion occasion) {}

    private final Plan plan;
    private final Manifest manifest;
    private final @Nullable Manifest resumed;
    private final ResultsWriter writer;
    private transient Totals totals;
    private transient TotalsStore store;
    private transient Rejections rejections;
    private transient CountMetrics gauges;
    private transient ResultsWriter.Attempt results;

    /** By member: the traffic since the last barrier, which joins the totals at the next. */
    private transient Map<Long, Counts> traffic;

    /** The checkpoint that the totals stand at, until the reports for the next one begin to arrive. */
    private transient @Nullable Pending pending;

    private boolean takingSavepoint;
    private boolean finished;

    /**
     * Sets up the totals of one job.
     *
     * @param resumed the manifest that the plan was fitted to, if the job starts from saved state
     */
    public TotalsOperator(Plan plan, Manifest manifest, @Nullable Manifest resumed, ResultsWriter writer) {
        this.plan = plan;
        this.manifest = manifest;
        this.resumed = resumed;
        this.writer = writer;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        Parallelism.requireOne(this, "totals");
        ListState<byte[]> manifests = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>(Manifest.STATE, BytePrimitiveArraySerializer.INSTANCE));
        for (byte[] saved : manifests.get()) {
            requireFitted(Manifest.of(saved));
        }
        manifests.update(List.of(manifest.toBytes()));
        totals = new Totals(plan.members(), plan.windowMicros(), writer.archiveFolder());
        store = new TotalsStore(new Shelf("totals", getKeyedStateBackend()), KEY, totals);
        Iterator<StatePartitionStreamProvider> exported =
                context.getRawOperatorStateInputs().iterator();
        totals.archive().gather(exported.hasNext() ? exported.next().getStream() : null);
        rejections = new Rejections(
                getPartitionedState(Rejections.descriptor()),
                writer.mostRejections() - totals.progress().rejected());
        gauges = new CountMetrics(getMetricGroup(), writer.named(), totals);
        results = writer.forAttempt();
        traffic = new HashMap<>();
    }

    @Override
    public void processElement(StreamRecord<Report> record) throws Exception {
        if (record.getValue() instanceof Report.Counted counted) {
            add(counted);
        } else if (record.getValue() instanceof Report.Sent sent) {
            for (long member : sent.sums().members()) {
                traffic.computeIfAbsent(member, key -> new Counts())
                        .add(sent.sums().counts());
            }
        } else if (record.getValue() instanceof Report.Progress progress) {
            pending = null;
            totals.advance(progress);
        } else if (record.getValue() instanceof Report.Rejected rejected) {
            rejections.add(rejected.rejection());
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        if (!finished) {
            addTraffic();
            long lastTime = Math.max(0, totals.progress().lastTime());
            closeWindows(lastTime - lastTime % plan.windowMicros());
            if (totals.archiveWindows()) {
                store.requireSnapshot();
            }
            store.writeBack();
            rejections.markBarrier();
        }
        gauges.prepare(checkpointId, totals);
    }

    @Override
    public OperatorSnapshotFutures snapshotState(
            long checkpointId, long timestamp, CheckpointOptions options, CheckpointStreamFactory streams)
            throws Exception {
        takingSavepoint = options.getCheckpointType().isSavepoint();
        boolean stopping = options.getCheckpointType() instanceof SavepointType savepoint && savepoint.isSynchronous();
        ResultsWriter.Occasion unfinished = stopping ? ResultsWriter.Occasion.STOPPED : ResultsWriter.Occasion.RUNNING;
        pending = new Pending(checkpointId, finished ? ResultsWriter.Occasion.COMPLETE : unfinished);
        return super.snapshotState(checkpointId, timestamp, options, streams);
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        if (takingSavepoint && !totals.archive().isEmpty()) {
            OperatorStateCheckpointOutputStream out = context.getRawOperatorStateOutput();
            out.startNewPartition();
            totals.archive().export(out);
        }
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        gauges.commit(checkpointId);
        if (pending != null && pending.checkpoint == checkpointId) {
            if (!finished) {
                write(pending.occasion);
            }
            if (pending.occasion != ResultsWriter.Occasion.RUNNING) {
                results.cleanUp();
            }
        }
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) throws Exception {
        super.notifyCheckpointAborted(checkpointId);
        gauges.abandon(checkpointId);
    }

    /** It cannot wait for the last checkpoint: a job that is restored from that one never runs this task again. */
    @Override
    public void finish() throws Exception {
        addTraffic();
        closeWindows(Long.MAX_VALUE);
        rejections.markBarrier();
        write(ResultsWriter.Occasion.COMPLETE);
        finished = true;
    }

    private void add(Report.Counted counted) {
        pending = null;
        totals.add(counted);
        store.record(counted);
    }

    private void addTraffic() {
        traffic.forEach((member, sums) -> add(new Report.Counted(new long[] {member}, sums)));
        traffic.clear();
    }

    private void closeWindows(long limit) {
        totals.closeWindows(writer.named(), limit, window -> output.collect(new StreamRecord<>(window)));
    }

    private void write(ResultsWriter.Occasion occasion) throws Exception {
        setCurrentKey(KEY);
        try {
            results.write(totals, rejections.upToBarrier(), occasion);
        } catch (InputException fault) {
            throw new SuppressRestartsException(fault);
        }
    }

    private void requireFitted(Manifest saved) {
        if (!saved.keysStateLike(manifest) && (resumed == null || !saved.keysStateLike(resumed))) {
            throw new SuppressRestartsException(new InputException(
                    "saved state",
                    "it belongs to another study than the one that was planned",
                    "Start the job from the savepoint by its path, so that the edited study can be fitted to it."));
        }
    }
}
