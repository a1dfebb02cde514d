package org.meshreplay.operators;

import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/**
 * The numbers of tasks that exact counts depend on. The job sets them right, but a cluster may change single ones behind
 * its back, so each operator checks its own as it starts.
 */
@Internal
public final class Parallelism {
    private Parallelism() {}

    /** For a stage that must see all of its input. */
    public static void requireOne(AbstractStreamOperator<?> operator, String stage) {
        require(operator, stage, 1, "");
    }

    /** For a stage whose first input, which is keyed, is sent to it by tasks that take it to have as many as they are. */
    public static void requireThatOfInput(AbstractStreamOperator<?> operator, String stage) {
        int senders =
                operator.getContainingTask().getEnvironment().getInputGate(0).getNumberOfInputChannels();
        require(operator, stage, senders, ", as the stage before it has");
    }

    private static void require(AbstractStreamOperator<?> operator, String stage, int needed, String why) {
        int tasks = operator.getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
        if (tasks != needed) {
            throw new SuppressRestartsException(
                    new InputException(
                            "pipeline.jobvertex-parallelism-overrides",
                            "the stage `" + stage + "` was given a parallelism of " + tasks + ", and needs " + needed
                                    + why,
                            "Remove the overrides, turn off the autoscaler that sets them (job.autoscaler.enabled), and change the parallelism of the whole job instead."));
        }
    }
}
