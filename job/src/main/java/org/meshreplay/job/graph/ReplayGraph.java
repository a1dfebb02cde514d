package org.meshreplay.job.graph;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.OutputTag;
import org.meshreplay.connectors.sink.FileSinks;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.connectors.sink.TopicSinks;
import org.meshreplay.job.Location;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.results.ResultFiles;
import org.meshreplay.job.study.OutputSection;
import org.meshreplay.model.InputException;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.operators.SideOutputs;
import org.meshreplay.operators.order.OrderOperator;
import org.meshreplay.operators.order.RouteOperator;
import org.meshreplay.operators.replay.CacheOperator;
import org.meshreplay.operators.replay.LookupOperator;
import org.meshreplay.operators.replay.ObjectsOperator;
import org.meshreplay.operators.replay.TimedCacheOperator;
import org.meshreplay.operators.totals.TotalsOperator;
import org.meshreplay.state.batch.LaneBatch;
import org.meshreplay.state.batch.MessageBatch;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.TraceChunk;
import org.meshreplay.state.batch.UnitBatch;
import org.meshreplay.state.batch.WindowResult;

/**
 * Wires the job.
 *
 * <pre>
 * source -> order -> caches ---- misses and losses ----> lookups -> totals -> windows
 *                      |      '---- updates, broadcast ----------^          ^
 *             '---> objects -> timed caches -----------------------'
 * </pre>
 *
 * From four tasks on, a stage {@code route} follows {@code order}. The operators' uids name their state, and never change.
 */
public final class ReplayGraph {
    private final StreamExecutionEnvironment env;
    private final Replay replay;
    private final Location out;

    public ReplayGraph(StreamExecutionEnvironment env, Replay replay, Location out) {
        this.env = env;
        this.replay = replay;
        this.out = out;
    }

    /** Adds the whole job to its environment. {@code tap} may put operators behind the source. */
    public void build(UnaryOperator<DataStream<TraceChunk>> tap) throws IOException {
        Plan plan = replay.plan();
        DataStream<TraceChunk> chunks = tap.apply(env.fromSource(
                        replay.trace().source(replay.encoding(), plan.sliceRows()),
                        WatermarkStrategy.noWatermarks(),
                        "trace",
                        TraceChunk.TYPE)
                .uid("trace")
                .setParallelism(Math.min(env.getParallelism(), replay.trace().mostReaders())));
        boolean few = env.getParallelism() < RouteOperator.FROM_PARALLELISM;
        SingleOutputStreamOperator<UnitBatch> ordered = toOneTask(chunks, chunk -> OrderOperator.KEY)
                .transform(
                        "order",
                        UnitBatch.TYPE,
                        new OrderOperator(plan, replay.trace().inputs(), few))
                .uid("order")
                .setParallelism(1);
        SingleOutputStreamOperator<UnitBatch> parts = few
                ? ordered
                : ordered.partitionCustom((turn, tasks) -> turn % tasks, UnitBatch::unit)
                        .transform("route", UnitBatch.TYPE, new RouteOperator(plan))
                        .uid("route");
        SingleOutputStreamOperator<LaneBatch> caches = parts.keyBy(UnitBatch::key, Types.LONG)
                .transform("caches", LaneBatch.TYPE, new CacheOperator(plan))
                .uid("caches");
        SingleOutputStreamOperator<Void> lookups = caches.keyBy(LaneBatch::key, Types.LONG)
                .connect(caches.getSideOutput(SideOutputs.UPDATES).broadcast())
                .transform("lookups", Types.VOID, new LookupOperator(plan))
                .uid("lookups");
        List<SingleOutputStreamOperator<?>> counting = new ArrayList<>(List.of(lookups, caches));
        if (!plan.stages(true).isEmpty()) {
            counting.add(timedCaches(parts.getSideOutput(SideOutputs.TO_OBJECTS)));
        }
        DataStream<WindowResult> windows = union(counting, SideOutputs.REPORTS)
                .union(union(counting, SideOutputs.TRAFFIC))
                .union(ordered.getSideOutput(SideOutputs.REPORTS))
                .keyBy(report -> TotalsOperator.KEY, Types.LONG)
                .transform(
                        "totals",
                        WindowResult.TYPE,
                        new TotalsOperator(plan, replay.manifest(), replay.resumed(), ResultFiles.of(replay, out)))
                .uid("totals")
                .setParallelism(1);
        attachSinks(windows, union(counting, SideOutputs.MESSAGES), ordered.getSideOutput(SideOutputs.DEAD_LETTERS));
    }

    private SingleOutputStreamOperator<Void> timedCaches(DataStream<UnitBatch> byShard) {
        return byShard.keyBy(UnitBatch::key, Types.LONG)
                .transform("objects", UnitBatch.TYPE, new ObjectsOperator(replay.plan()))
                .uid("objects")
                .keyBy(UnitBatch::key, Types.LONG)
                .transform("timed caches", Types.VOID, new TimedCacheOperator(replay.plan()))
                .uid("timed-caches");
    }

    // Flink's union takes its streams as a generic array.
    @SuppressWarnings("unchecked")
    private static <T> DataStream<T> union(List<SingleOutputStreamOperator<?>> operators, OutputTag<T> tag) {
        return operators.stream()
                .<DataStream<T>>map(operator -> operator.getSideOutput(tag))
                .reduce((all, next) -> all.union(next))
                .orElseThrow();
    }

    /**
     * A trace's only possible reader is chained to the order stage, which saves serializing every request once. One of
     * several is not, even at parallelism 1: Flink cannot restore a chain from a checkpoint in which some readers had ended.
     */
    private <T> KeyedStream<T, Long> toOneTask(DataStream<T> stream, KeySelector<T, Long> key) {
        return replay.trace().mostReaders() == 1
                ? DataStreamUtils.reinterpretAsKeyedStream(stream, key, Types.LONG)
                : stream.keyBy(key, Types.LONG);
    }

    private void attachSinks(
            DataStream<WindowResult> windows, DataStream<MessageBatch> messages, DataStream<RejectedLine> deadLetters)
            throws IOException {
        OutputSection.Kafka kafka = replay.study().output().kafka();
        Optional<String> messagesTopic = kafka == null ? Optional.empty() : kafka.messagesTopic();
        Optional<String> deadLetterTopic = kafka == null ? Optional.empty() : kafka.deadLetterTopic();
        Table<MessageBatch> messageTable = new Tables.Messages(
                replay.plan().members().stream().collect(Collectors.toMap(Member::number, Member::scenario)));
        if (kafka != null) {
            String prefix = kafka.prefix()
                    .orElse("meshreplay-" + UUID.nameUUIDFromBytes((out + " " + kafka.topic()).getBytes(UTF_8)));
            List<String> topics = Stream.of(Optional.of(kafka.topic()), messagesTopic, deadLetterTopic)
                    .flatMap(Optional::stream)
                    .toList();
            TopicSinks sinks = TopicSinks.prepare(kafka.access(), topics, prefix, kafka.place());
            sinks.attach(windows, new Tables.Windows(replay.plan().windowMicros()), kafka.topic(), "windows-topic", 1);
            messagesTopic.ifPresent(
                    topic -> sinks.attach(messages, messageTable, topic, "messages-topic", env.getParallelism()));
            deadLetterTopic.ifPresent(
                    topic -> sinks.attach(deadLetters, new Tables.Rejections(), topic, "dead-letters-topic", 1));
        }

        if (replay.plan().messages() && messagesTopic.isEmpty()) {
            FileSinks.attach(
                    messages,
                    messageTable,
                    appendable(ResultFiles.MESSAGES, "messages-topic"),
                    "messages-files",
                    env.getParallelism());
        }
        if (replay.trace().isTopic() && deadLetterTopic.isEmpty()) {
            FileSinks.attach(
                    deadLetters,
                    new Tables.Rejections(),
                    appendable(ResultFiles.DEAD_LETTERS, "dead-letter-topic"),
                    "dead-letters-files",
                    1);
        }
    }

    /** This run's folder for files that are committed at checkpoints, which not every file system can do. */
    private Path appendable(String name, String topicKey) throws IOException {
        try {
            out.fileSystem().createRecoverableWriter();
        } catch (UnsupportedOperationException lacking) {
            throw new InputException(
                    out.toString(),
                    "this file system cannot commit files at checkpoints, which the folder `" + name + "` needs",
                    "Send them to Kafka with output.kafka." + topicKey
                            + ", or use a file system that can, such as Flink's s3a://.");
        }
        return out.resolve(name).resolve(replay.manifest().run()).path();
    }
}
