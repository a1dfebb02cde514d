package org.meshreplay.job.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.util.ExceptionUtils;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.model.InputException;
import org.meshreplay.operators.order.OrderOperator;
import org.meshreplay.state.store.MemoryBudget;

/** Follows a job to its end, and stops it with a savepoint when asked to. */
public final class JobWatch {
    private static final long POLL_MILLIS = 250;
    private static final Pattern HEAP_IS_FULL = Pattern.compile("Java heap space|GC overhead");

    private final JobClient job;
    private final Launch launch;
    private final RunListener listener;
    private boolean restarting;

    public JobWatch(JobClient job, Launch launch, RunListener listener) {
        this.job = job;
        this.launch = launch;
        this.listener = listener;
    }

    /** Returns once the job has written its results. It throws the user's own fault as that, however deep it lies. */
    public void await() throws IOException {
        CompletableFuture<?> end = job.getJobExecutionResult();
        CompletableFuture<String> savepoint = null;
        while (!isDone(end)) {
            if (listener.wantsStop() && (savepoint == null || savepoint.isCompletedExceptionally())) {
                // It fails until all tasks are running, and is then simply tried again.
                savepoint = job.stopWithSavepoint(
                        false,
                        new SavedState(launch.out()).savepoints().path().toString(),
                        SavepointFormatType.CANONICAL);
            }
            showProgress();
        }
    }

    /** The user's fault behind a failure, if it is one. */
    public static Optional<InputException> faultBehind(Throwable failure) {
        ClassLoader loader = JobWatch.class.getClassLoader();
        return ExceptionUtils.findSerializedThrowable(failure, InputException.class, loader)
                .or(() -> ExceptionUtils.findSerializedThrowable(failure, OutOfMemoryError.class, loader)
                        .filter(error -> HEAP_IS_FULL
                                .matcher(String.valueOf(error.getMessage()))
                                .find())
                        .map(error -> MemoryBudget.tooLarge("the study has suddenly outgrown")));
    }

    private boolean isDone(CompletableFuture<?> end) throws IOException {
        try {
            end.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException stillRunning) {
            return false;
        } catch (ExecutionException failure) {
            Optional<InputException> fault = faultBehind(failure);
            if (fault.isPresent()) {
                throw fault.get();
            }
            throw new IOException("The job failed", failure.getCause());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("Interrupted while waiting for the job", interrupted);
        }
    }

    private void showProgress() {
        JobStatus status = job.getJobStatus()
                .exceptionally(unanswered -> JobStatus.RUNNING)
                .join();
        if (status == JobStatus.RESTARTING && !restarting) {
            listener.note("A task has failed. The job restarts from its last checkpoint.");
        }
        restarting = status == JobStatus.RESTARTING;
        if (job.getAccumulators().exceptionally(unanswered -> Map.of()).join().get(OrderOperator.REQUESTS)
                instanceof Long requests) {
            listener.progress(requests, launch.replay().expectedRequests());
        }
    }
}
