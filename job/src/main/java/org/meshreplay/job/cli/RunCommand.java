package org.meshreplay.job.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.run.PrometheusEndpoint;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = "Replay a study, or just some logs, on an embedded Flink.",
        sortOptions = false,
        footer = {
            "",
            "Ctrl-C stops with a savepoint and writes the results so far.",
            "",
            "Examples:",
            "  meshreplay run examples/summary-cache.yaml --set cache.size=5%%",
            "  meshreplay run --trace /var/log/squid --out squid-results",
            "  meshreplay run live.yaml --resume --metrics-port 9249"
        })
final class RunCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    StudyArguments arguments;

    @Option(
            names = "--metrics-port",
            paramLabel = "[HOST:]PORT",
            description = "Serve the counts for Prometheus, on loopback unless a host is given.")
    @Nullable
    String metrics;

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Study study = arguments.study();
        RunSettings settings = arguments.settings(
                study,
                RunSettings.usualParallelism(),
                metrics == null ? Map.of() : PrometheusEndpoint.settingsFor(metrics, "--metrics-port"));
        ClosingTable.print(TerminalRun.run(study, settings, terminal), settings.out(), terminal);
        return 0;
    }
}
