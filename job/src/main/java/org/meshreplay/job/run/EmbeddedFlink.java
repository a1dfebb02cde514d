package org.meshreplay.job.run;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.jobgraph.JobGraph;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.runtime.minicluster.MiniClusterConfiguration;
import org.apache.flink.runtime.minicluster.MiniClusterJobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** A Flink cluster inside this process, which listens on loopback only. It starts while the trace is being surveyed. */
final class EmbeddedFlink implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int FEW_TASKS = 4;

    /** A study that is refused within this time need not wait for a cluster to start and stop. */
    private static final long HEAD_START_MILLIS = 100;

    private final MiniCluster cluster;
    private final CompletableFuture<Boolean> wanted = new CompletableFuture<>();
    private final CompletableFuture<Void> started;

    /** {@code work} is a folder for RocksDB and Flink's other temporary files. */
    EmbeddedFlink(int parallelism, Path work, Map<String, String> given) {
        Configuration settings = Configuration.fromMap(defaults(parallelism, work));
        settings.addAll(Configuration.fromMap(given));
        cluster = new MiniCluster(new MiniClusterConfiguration.Builder()
                .setConfiguration(settings)
                .setNumTaskManagers(1)
                .setNumSlotsPerTaskManager(parallelism)
                .setCommonBindAddress(LOOPBACK)
                .build());
        started = wanted.completeOnTimeout(true, HEAD_START_MILLIS, TimeUnit.MILLISECONDS)
                .thenAcceptAsync(
                        start -> {
                            try {
                                if (start) {
                                    cluster.start();
                                }
                            } catch (Exception failure) {
                                throw new CompletionException(failure);
                            }
                        },
                        task -> new Thread(task, "flink-start").start());
    }

    JobClient submit(StreamExecutionEnvironment env) {
        wanted.complete(true);
        JobGraph job = env.getStreamGraph().getJobGraph();
        started.join();
        cluster.submitJob(job).join();
        return new MiniClusterJobClient(
                job.getJobID(),
                cluster,
                EmbeddedFlink.class.getClassLoader(),
                MiniClusterJobClient.JobFinalizationBehavior.NOTHING);
    }

    /** The stack trace of what last made a job restart. */
    CompletableFuture<String> lastFailureOf(JobClient job) {
        return cluster.getExecutionGraph(job.getJobID())
                .thenApply(graph -> graph.getFailureInfo() == null
                        ? ""
                        : graph.getFailureInfo().getExceptionAsString());
    }

    @Override
    public void close() {
        wanted.complete(false);
        started.handle((nothing, failure) -> cluster)
                .thenCompose(MiniCluster::closeAsync)
                .join();
    }

    private static Map<String, String> defaults(int parallelism, Path work) {
        // Large buffers wake the receiving task less often, but their number grows with the square of the tasks.
        int segmentKib = parallelism <= FEW_TASKS ? 256 : 32;
        long networkKib = (16L * parallelism * parallelism + 96L * parallelism + 64) * segmentKib;
        Map<String, String> settings = new HashMap<>(Map.of(
                "io.tmp.dirs",
                work.toString(),
                "web.tmpdir",
                work.toString(),
                "rest.bind-port",
                "0",
                "web.submit.enable",
                "false",
                "taskmanager.memory.segment-size",
                segmentKib + "kb",
                "taskmanager.memory.network.min",
                networkKib + "kb",
                "taskmanager.memory.network.max",
                networkKib + "kb",
                "taskmanager.memory.managed.size",
                128 * parallelism + "mb",
                // Heartbeats carry the progress. Nothing is lost in one process, so no pause should be taken for a
                // death.
                "heartbeat.interval",
                "250",
                "heartbeat.timeout",
                "3600000"));
        settings.put("pekko.ask.timeout", "10min");
        settings.put("taskmanager.slot.timeout", "10min");
        // More threads that copy a checkpoint take the cores from the replay, which then pauses.
        settings.put("state.backend.rocksdb.checkpoint.transfer.thread.num", "1");
        Stream.of(
                        "rest.address",
                        "rest.bind-address",
                        "jobmanager.bind-host",
                        "taskmanager.host",
                        "taskmanager.bind-host")
                .forEach(key -> settings.put(key, LOOPBACK));
        return settings;
    }
}
