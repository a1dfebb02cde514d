package org.meshreplay.job.run;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.util.ExceptionUtils;
import org.meshreplay.connectors.kafka.Secrets;
import org.meshreplay.job.graph.SavedState;
import org.meshreplay.model.InputException;
import org.meshreplay.operators.order.OrderOperator;
import org.meshreplay.state.store.MemoryBudget;

/** Follows a job to its end, and stops it with a savepoint when asked to. */
public final class JobWatch {
    private static final long POLL_MILLIS = 250;
    private static final String CAUSED_BY = "Caused by: ";
    private static final Pattern HEAP_IS_FULL = Pattern.compile("Java heap space|GC overhead");

    private final JobClient job;
    private final Launch launch;
    private final RunListener listener;
    private final Supplier<CompletableFuture<String>> lastFailure;
    private boolean restarting;
    private String cause = "";

    public JobWatch(JobClient job, Launch launch, RunListener listener) {
        this(job, launch, listener, () -> CompletableFuture.completedFuture(""));
    }

    /** {@code lastFailure} asks the cluster for the stack trace of what last made the job restart. */
    JobWatch(JobClient job, Launch launch, RunListener listener, Supplier<CompletableFuture<String>> lastFailure) {
        this.lastFailure = lastFailure;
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
                if (restarting) {
                    throw cancel(end);
                }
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

    /** A job that keeps failing would never give a savepoint. */
    private InputException cancel(CompletableFuture<?> end) {
        job.cancel()
                .thenCompose(asked -> end)
                .handle((result, cancelled) -> true)
                .join();
        return new InputException(
                launch.out().toString(),
                "the job was failing" + cause + ", so it was stopped without a savepoint",
                "Remove the cause, and add --resume to go on from the last checkpoint.");
    }

    /** The root cause in a stack trace, in brackets and without the study's secrets. */
    private String causeIn(String stackTrace) {
        String root = stackTrace
                .lines()
                .filter(line -> line.startsWith(CAUSED_BY))
                .map(line -> line.substring(CAUSED_BY.length()))
                .reduce((outer, inner) -> inner)
                .or(() -> stackTrace.lines().findFirst())
                .map(line -> line.replaceFirst("^([\\w$]+\\.)+(InputException: )?", "")
                        .replaceFirst("\\.$", ""))
                .orElse("");
        root = Secrets.hide(root, launch.replay().filledInStudy());
        return root.isEmpty() ? "" : " (" + root + ")";
    }

    private void showProgress() {
        JobStatus status = job.getJobStatus()
                .exceptionally(unanswered -> JobStatus.RUNNING)
                .join();
        if (status == JobStatus.RESTARTING && !restarting) {
            cause = causeIn(lastFailure.get().exceptionally(unanswered -> "").join());
            listener.note("A task has failed" + cause + ". The job restarts from its last checkpoint.");
        }
        restarting = status == JobStatus.RESTARTING;
        if (job.getAccumulators().exceptionally(unanswered -> Map.of()).join().get(OrderOperator.REQUESTS)
                instanceof Long requests) {
            listener.progress(requests, launch.replay().expectedRequests());
        }
    }
}
