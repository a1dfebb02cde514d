package org.meshreplay.connectors.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.util.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.count.Outcome;
import org.meshreplay.model.request.Requests;

/** Runs passes on all processors of this process. */
record ThreadPasses(@Nullable URI folder) implements Passes {
    @Override
    public <T, R> Outcome<T, R> run(String name, int count, Task<T> task, @Nullable Reducers<R> reducers)
            throws IOException {
        int shards = reducers == null ? 0 : Runtime.getRuntime().availableProcessors();
        List<Reducer<R>> byShard = IntStream.range(0, shards)
                .mapToObj(shard -> requireNonNull(reducers).start(shards))
                .toList();
        List<T> ofTasks = map(
                count,
                task,
                rows -> Passes.split(rows, shards, (own, shard) -> {
                    Reducer<R> reducer = byShard.get(shard);
                    synchronized (reducer) {
                        reducer.add(own);
                    }
                }));
        return new Outcome<>(ofTasks, byShard.stream().map(Reducer::result).toList());
    }

    /** The results in order. Of several failures it throws the first in that order, so that messages are repeatable. */
    private static <T> List<T> map(int count, Task<T> task, Consumer<Requests> shuffle) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
            Thread thread = new Thread(work, "survey");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(index -> pool.submit(() -> task.run(index, shuffle)))
                    .toList();
            List<T> results = new ArrayList<>();
            for (Future<T> future : futures) {
                results.add(future.get());
            }
            return results;
        } catch (ExecutionException failure) {
            ExceptionUtils.rethrowIOException(requireNonNull(failure.getCause()));
            throw new IOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("The survey was interrupted", interrupted);
        } finally {
            pool.shutdownNow();
        }
    }
}
