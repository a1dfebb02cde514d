package org.meshreplay.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "client",
        description =
                "The processor time of `submit` and of the JobManager, for logs of two lengths on a real cluster.")
final class ClientTime implements Callable<Integer> {
    @Mixin
    Workbench bench;

    @Override
    public Integer call() throws IOException {
        try (Cluster cluster = new Cluster(bench)) {
            // The first job also warms the cluster up.
            for (long lines : List.of(160_000L, 1_600_000L, 16_000_000L)) {
                String study =
                        "{trace: {files: ['%s']}, cache: {size: 10%%}, output: {profile: false}, scenarios: [{scheme: summary}]}"
                                .formatted(SquidLines.gzippedLogs(bench, lines, 8));
                double before = cluster.jobManagersProcessorSeconds();
                Watched client = bench.start(cluster.submit(study, "--parallelism", 2, "--detach"), "");
                client.finish();
                Workbench.print(
                        "%,10d lines: submitted after %.1f s; processor time of the client %.1f s, and of the JobManager %.1f s",
                        lines,
                        client.seconds(),
                        client.processorSeconds(),
                        cluster.jobManagersProcessorSeconds() - before);
                cluster.awaitJobs();
                if (bench.results().trace().requests() != lines) {
                    throw new IllegalStateException("The replay lost requests");
                }
            }
        }
        return 0;
    }
}
