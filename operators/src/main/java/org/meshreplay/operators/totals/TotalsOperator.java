package org.meshreplay.operators.totals;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.checkpoint.CheckpointOptions;
import org.apache.flink.runtime.checkpoint.SavepointType;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.CheckpointStreamFactory;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorSnapshotFutures;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.batch.WindowResult;
import org.meshreplay.state.store.Manifest;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateFormat;
import org.meshreplay.state.store.StateKeys;

/**
 * Adds up all counts, as one task. The stages report just before each barrier, so the totals are consistent exactly
 * there and at the end. That is when it sends closed windows on and writes results.
 */
public final class TotalsOperator extends AbstractStreamOperator<WindowResult>
        implements OneInputStreamOperator<Report, WindowResult> {

    public static final long KEY = StateKeys.of(0);

    private static final Shelf.Place PLACE = new Shelf.Place(KEY, 0);

    private final Plan plan;
    private final Manifest manifest;
    private final @Nullable Manifest resumed;
    private final ResultsWriter writer;
    private transient Shelf shelf;
    private transient Totals totals;
    private transient CountMetrics gauges;

    /** By input and line in hexadecimal, which RocksDB keeps sorted. */
    private transient MapState<String, byte[]> rejections;

    private long rejectionsSeen;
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
        ListState<byte[]> manifests = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>(Manifest.STATE, BytePrimitiveArraySerializer.INSTANCE));
        for (byte[] saved : manifests.get()) {
            requireFitted(Manifest.of(saved));
        }
        manifests.update(List.of(manifest.toBytes()));
        shelf = new Shelf("totals", getKeyedStateBackend());
        totals = new Totals(plan.members());
        shelf.read(PLACE, totals);
        rejections = getPartitionedState(new MapStateDescriptor<>(
                "rejections", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        rejectionsSeen = totals.progress().rejected();
        gauges = new CountMetrics(getMetricGroup(), writer.named(), totals);
    }

    @Override
    public void processElement(StreamRecord<Report> record) throws Exception {
        if (record.getValue() instanceof Report.Counted counted) {
            totals.add(counted);
        } else if (record.getValue() instanceof Report.Progress progress) {
            totals.advance(progress);
        } else if (record.getValue() instanceof Report.Rejected rejected
                && rejectionsSeen++ < writer.mostRejections()) {
            RejectedLine rejection = rejected.rejection();
            rejections.put(
                    HexFormat.of().toHexDigits(rejection.input())
                            + HexFormat.of().toHexDigits(rejection.line()),
                    StateFormat.encode(RejectedLine.CODEC, rejection));
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        if (!finished) {
            long lastTime = Math.max(0, totals.progress().lastTime());
            closeWindows(lastTime - lastTime % plan.windowMicros());
            shelf.write(PLACE, totals);
        }
        gauges.prepare(checkpointId, totals);
    }

    @Override
    public OperatorSnapshotFutures snapshotState(
            long checkpointId, long timestamp, CheckpointOptions options, CheckpointStreamFactory streams)
            throws Exception {
        if (!finished) {
            boolean stopping =
                    options.getCheckpointType() instanceof SavepointType savepoint && savepoint.isSynchronous();
            write(stopping ? ResultsWriter.Occasion.STOPPED : ResultsWriter.Occasion.RUNNING);
        }
        return super.snapshotState(checkpointId, timestamp, options, streams);
    }

    @Override
    public void notifyCheckpointComplete(long checkpointId) throws Exception {
        super.notifyCheckpointComplete(checkpointId);
        gauges.commit(checkpointId);
    }

    @Override
    public void notifyCheckpointAborted(long checkpointId) throws Exception {
        super.notifyCheckpointAborted(checkpointId);
        gauges.abandon(checkpointId);
    }

    @Override
    public void finish() throws Exception {
        closeWindows(Long.MAX_VALUE);
        write(ResultsWriter.Occasion.COMPLETE);
        finished = true;
    }

    private void closeWindows(long limit) {
        totals.closeWindows(writer.named(), limit, window -> output.collect(new StreamRecord<>(window)));
    }

    private void write(ResultsWriter.Occasion occasion) throws Exception {
        setCurrentKey(KEY);
        Iterable<byte[]> saved = rejections.values();
        try {
            writer.write(
                    totals,
                    () -> StreamSupport.stream(saved.spliterator(), false)
                            .map(bytes -> StateFormat.decode(RejectedLine.CODEC, bytes))
                            .iterator(),
                    occasion);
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
