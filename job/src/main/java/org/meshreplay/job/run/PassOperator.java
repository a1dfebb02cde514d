package org.meshreplay.job.run;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.api.common.accumulators.ListAccumulator;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.InstantiationUtil;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.model.InputException;
import org.meshreplay.state.batch.TraceChunk;

/** What the two operators of a pass share: each subtask hands its results to the client when it has finished. */
abstract class PassOperator<I> extends AbstractStreamOperator<TraceChunk>
        implements OneInputStreamOperator<I, TraceChunk> {
    static final String OF_TASKS = "tasks";
    static final String OF_SHARDS = "shards";

    /** Runs the tasks whose numbers it gets. A chunk's input is the shard of its rows. */
    static final class Tasks extends PassOperator<Long> {
        private final Passes.Task<?> task;
        private final int shards;
        private final Map<Integer, Object> results = new TreeMap<>();

        Tasks(Passes.Task<?> task, int shards) {
            this.task = task;
            this.shards = shards;
        }

        @Override
        void process(Long index) throws IOException {
            results.put(
                    index.intValue(),
                    task.run(
                            index.intValue(),
                            rows -> Passes.split(
                                    rows,
                                    shards,
                                    (own, shard) -> output.collect(
                                            new StreamRecord<>(new TraceChunk(shard, own, List.of(), 0, 0))))));
        }

        @Override
        public void finish() throws IOException {
            handOver(OF_TASKS, results);
        }
    }

    /** Reduces one shard. */
    static final class Shard extends PassOperator<TraceChunk> {
        private final Passes.Reducers<?> reducers;
        private transient Passes.Reducer<?> reducer;

        Shard(Passes.Reducers<?> reducers) {
            this.reducers = reducers;
        }

        @Override
        public void initializeState(StateInitializationContext context) {
            reducer = reducers.start(getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks());
        }

        @Override
        void process(TraceChunk chunk) {
            reducer.add(chunk.requests());
        }

        @Override
        public void finish() throws IOException {
            handOver(OF_SHARDS, Map.of(getRuntimeContext().getTaskInfo().getIndexOfThisSubtask(), reducer.result()));
        }
    }

    abstract void process(I value) throws IOException;

    @Override
    public final void processElement(StreamRecord<I> record) throws IOException {
        try {
            process(record.getValue());
        } catch (InputException fault) {
            throw new SuppressRestartsException(fault);
        }
    }

    /** Compressed, since the results of many files say much the same, and Flink limits the size of a message. */
    final void handOver(String name, Map<Integer, Object> results) throws IOException {
        ListAccumulator<byte[]> accumulator = new ListAccumulator<>();
        accumulator.add(InstantiationUtil.serializeObjectAndCompress(results));
        getRuntimeContext().addAccumulator(name, accumulator);
    }

    /** What all the subtasks have handed over under {@code name}, by rising number. */
    static <T> List<T> collect(JobExecutionResult job, String name) throws IOException {
        SortedMap<Integer, T> all = new TreeMap<>();
        for (byte[] bytes : job.<List<byte[]>>getAccumulatorResult(name)) {
            try {
                all.putAll(InstantiationUtil.<Map<Integer, T>>decompressAndDeserializeObject(
                        bytes, PassOperator.class.getClassLoader()));
            } catch (ClassNotFoundException foreign) {
                throw new IOException(foreign);
            }
        }
        return List.copyOf(all.values());
    }
}
