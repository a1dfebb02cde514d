package org.meshreplay.operators.order;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.apache.flink.api.common.accumulators.LongMaximum;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.replay.Sequencer;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.model.replay.SliceParcels;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.ReplayOrder;
import org.meshreplay.model.request.Requests;
import org.meshreplay.operators.Parallelism;
import org.meshreplay.operators.SideOutputs;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.batch.TraceChunk;
import org.meshreplay.state.batch.UnitBatch;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateKeys;

/**
 * Merges all inputs into replay order, and deals each slice out to the units. It runs as one task.
 *
 * <p>After each slice it sends a watermark that counts slices, not time. Later operators finish a slice when its
 * watermark arrives. Since no barrier falls inside a slice and checkpoints are aligned, they hold no unfinished work at
 * a checkpoint.
 */
public final class OrderOperator extends AbstractStreamOperator<UnitBatch>
        implements OneInputStreamOperator<TraceChunk, UnitBatch> {
    /** The accumulator that holds the number of requests passed on. */
    public static final String REQUESTS = "requests";

    public static final long KEY = StateKeys.of(0);

    private final Plan plan;
    private final Inputs inputs;
    private final boolean routes;
    private final LongMaximum progress = new LongMaximum();
    private transient Shelf shelf;
    private transient Frontier frontier;
    private transient Backlog backlog;
    private transient Sequencer sequencer;
    private transient SliceParcels parcels;
    private long rejected;
    private long slices;
    private long countingSince = -1;

    /** Flink still sends barriers after the end of the data, but takes no more records. */
    private boolean finished;

    public OrderOperator(Plan plan, Inputs inputs) {
        this(plan, inputs, true);
    }

    /** Unless it {@code routes}, it passes whole slices to a {@link RouteOperator}, each with its turn in the place of a unit. */
    @Internal
    public OrderOperator(Plan plan, Inputs inputs, boolean routes) {
        this.routes = routes;
        this.plan = plan;
        this.inputs = inputs;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        Parallelism.requireOne(this, "order");
        shelf = new Shelf("order", getKeyedStateBackend());
        frontier = new Frontier(inputs);
        backlog = new Backlog(new Shelf("backlog", getKeyedStateBackend()), KEY, plan.sliceRows());
        sequencer = new Sequencer(plan.sequencing(), plan.stages());
        parcels = new SliceParcels(plan.stages());
        shelf.read(new Shelf.Place(KEY, 0), new Saved());
        getRuntimeContext().addAccumulator(REQUESTS, progress);
        progress.add(sequencer.requests());
    }

    @Override
    public void processElement(StreamRecord<TraceChunk> record) {
        TraceChunk chunk = record.getValue();
        for (RejectedLine rejection : chunk.rejections()) {
            rejected++;
            output.collect(SideOutputs.REPORTS, new StreamRecord<>(new Report.Rejected(rejection)));
            output.collect(SideOutputs.DEAD_LETTERS, new StreamRecord<>(rejection));
        }
        frontier.accept(chunk, sequencer.lastTime());
        backlog.add(chunk.requests());
        if (backlog.isWorthReleasing(plan.sliceRows())) {
            backlog.release(frontier.limit(), this::emit);
        }
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        backlog.release(frontier.limit(), this::emit);
        backlog.shelveAll();
        shelf.write(new Shelf.Place(KEY, 0), new Saved());
        report();
    }

    @Override
    public void finish() {
        backlog.release(ReplayOrder.Key.LAST, this::emit);
        sequencer.end().ifPresent(this::send);
        report();
        finished = true;
    }

    @Override
    public void processWatermark(Watermark ofTheSource) {}

    @Override
    public void processWatermarkStatus(WatermarkStatus ofTheSource) {}

    private void emit(Requests ordered) {
        if (ordered.get(Column.TIME, 0) < sequencer.lastTime()) {
            throw new SuppressRestartsException(new InputException(
                    "trace.files",
                    "a file has changed since the run began",
                    "Replay copies of logs that are no longer written, or use `publish --follow`."));
        }
        int count = Math.max(1, ordered.count() / plan.sliceRows());
        for (long i = 0; i < count; i++) {
            Slice slice = sequence(
                    ordered.range((int) (i * ordered.count() / count), (int) ((i + 1) * ordered.count() / count)));
            countingSince = countingSince < 0 ? slice.firstCountedTime() : countingSince;
            send(slice);
        }
    }

    private Slice sequence(Requests ordered) {
        try {
            return sequencer.next(ordered);
        } catch (InputException fault) {
            throw new SuppressRestartsException(fault);
        }
    }

    private void send(Slice slice) {
        slices++;
        if (routes) {
            Routing.deal(slice, slices, plan, output);
        } else {
            int turn = (int) (slices % Integer.MAX_VALUE);
            parcels.pack(
                    slice,
                    Routing.MOST_PART_ROWS,
                    part -> output.collect(new StreamRecord<>(new UnitBatch(turn, part), slices)));
        }
        output.emitWatermark(new Watermark(slices));
        progress.add(sequencer.requests());
    }

    private void report() {
        if (!finished) {
            output.collect(
                    SideOutputs.REPORTS,
                    new StreamRecord<>(new Report.Progress(
                            sequencer.requests(),
                            rejected,
                            frontier.late(),
                            sequencer.firstTime(),
                            sequencer.lastTime(),
                            countingSince)));
        }
    }

    private final class Saved implements Persistent {
        @Override
        public void save(LongConsumer out) {
            out.accept(rejected);
            List.of(frontier, backlog, sequencer).forEach(part -> part.save(out));
        }

        @Override
        public void load(LongSupplier in) {
            rejected = in.getAsLong();
            List.of(frontier, backlog, sequencer).forEach(part -> part.load(in));
        }
    }
}
