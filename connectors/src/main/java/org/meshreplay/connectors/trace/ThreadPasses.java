package org.meshreplay.connectors.trace;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.flink.util.ExceptionUtils;

/** Runs a survey's tasks on all processors. */
final class Workers {
    interface Task<T> {
        T run(int index) throws IOException;
    }

    private Workers() {}

    /** The results in order. Of several failures it throws the first in that order, so that messages are repeatable. */
    static <T> List<T> map(int count, Task<T> task) throws IOException {
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors(), work -> {
            Thread thread = new Thread(work, "survey");
            thread.setDaemon(true);
            return thread;
        });
        try {
            List<Future<T>> futures = IntStream.range(0, count)
                    .mapToObj(index -> pool.submit(() -> task.run(index)))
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
