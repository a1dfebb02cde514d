package org.meshreplay.operators;

import org.apache.flink.util.OutputTag;
import org.meshreplay.model.Internal;
import org.meshreplay.state.batch.MessageBatch;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.batch.UnitBatch;
import org.meshreplay.state.batch.UpdateBatch;

/** The streams that leave the operators beside their main one. */
public final class SideOutputs {
    /** Counts and progress, for the totals. */
    public static final OutputTag<Report> REPORTS = new OutputTag<>("reports", Report.TYPE);

    /** Summary updates, which are broadcast to the lookups. */
    public static final OutputTag<UpdateBatch> UPDATES = new OutputTag<>("updates", UpdateBatch.TYPE);

    /** The requests of timed stages, which go by way of their objects' shards. */
    @Internal
    public static final OutputTag<UnitBatch> TO_OBJECTS = new OutputTag<>("to-objects", UnitBatch.TYPE);

    /** Each slice's queries, replies, updates and forwards, added up by sender and receiver. */
    @Internal
    public static final OutputTag<Report> TRAFFIC = new OutputTag<>("traffic", Report.TYPE);

    /** Every query, reply and update, if the study asks for them. */
    public static final OutputTag<MessageBatch> MESSAGES = new OutputTag<>("messages", MessageBatch.TYPE);

    public static final OutputTag<RejectedLine> DEAD_LETTERS = new OutputTag<>("dead-letters", RejectedLine.TYPE);

    private SideOutputs() {}
}
