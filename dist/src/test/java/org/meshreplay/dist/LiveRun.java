package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.meshreplay.job.Location;
import org.meshreplay.job.graph.JobSettings;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.InputException;

/** A study that runs in a thread of this process, and resumes what its folder holds. Closing it stops it. */
final class LiveRun implements RunListener, AutoCloseable {
    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final Path out;
    private final FutureTask<Results> run;
    private volatile boolean stopped;

    LiveRun(String study, Path out, int parallelism, String checkpointInterval) throws IOException {
        this.out = out;
        Study parsed = Study.parse(study, "study.yaml", "", List.of());
        RunSettings settings = new RunSettings(
                Location.of(out.toString()),
                parallelism,
                true,
                Map.of(JobSettings.CHECKPOINT_INTERVAL, checkpointInterval));
        run = new FutureTask<>(() -> LocalRun.run(parsed, settings, this));
        new Thread(run, "live-run").start();
    }

    @Override
    public void note(String text) {
        notes.add(text);
    }

    @Override
    public boolean wantsStop() {
        return stopped;
    }

    List<String> notes() {
        return notes;
    }

    boolean hasEnded() {
        return run.isDone();
    }

    boolean endsWithin(Duration time) {
        catchThrowable(() -> run.get(time.toMillis(), TimeUnit.MILLISECONDS));
        return hasEnded();
    }

    /** Waits for a condition, and fails if the run ends first. */
    LiveRun await(String what, Callable<Boolean> condition) throws Exception {
        Started.await(what, () -> {
            if (run.isDone()) {
                throw new AssertionError("The run ended as " + run.get().status() + " before " + what);
            }
            return condition.call();
        });
        return this;
    }

    /** Waits until the results of this run, and not of one before it, have so many requests. */
    LiveRun awaitRequests(long requests) throws Exception {
        return await(
                requests + " requests",
                () -> Product.replayed(out) == requests
                        && Product.results(out).status().equals("running"));
    }

    Results stop() throws Exception {
        stopped = true;
        return end();
    }

    Results end() throws Exception {
        return run.get(Started.PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }

    /** Waits until the run ends by a fault of its input, and returns the message. */
    String fault() {
        Throwable failure = catchThrowable(this::end);
        assertThat(failure).hasCauseInstanceOf(InputException.class);
        return failure.getCause().getMessage();
    }

    @Override
    public void close() {
        catchThrowable(this::stop);
    }
}
