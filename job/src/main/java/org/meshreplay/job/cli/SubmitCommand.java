package org.meshreplay.job.cli;

import java.util.Map;
import java.util.concurrent.Callable;
import org.meshreplay.job.run.ClusterRun;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "submit",
        description = "Run a study on a Flink cluster.",
        sortOptions = false,
        footer = {
            "",
            "The trace and the results folder must have the same paths here and on the cluster.",
            "Ctrl-C leaves the job running; `flink stop` stops it with a savepoint.",
            "",
            "Examples:",
            "  meshreplay submit study.yaml --cluster jobmanager:8081 --out /shared/results --parallelism 16"
        })
final class SubmitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--cluster",
            required = true,
            paramLabel = "HOST:PORT",
            description = "The JobManager's REST address.")
    String cluster;

    @Option(names = "--detach", description = "Leave as soon as the job is submitted.")
    boolean detach;

    @Mixin
    StudyArguments arguments;

    SubmitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exception {
        Study study = arguments.study();
        RunSettings settings = arguments.settings(study, 1, Map.of());
        ClusterRun.submit(study, settings, cluster, detach, new ProgressBar(terminal, null))
                .ifPresent(results -> ClosingTable.print(results, settings.out(), terminal));
        return 0;
    }
}
