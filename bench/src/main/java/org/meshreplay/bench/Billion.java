package org.meshreplay.bench;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "billion",
        description = "100 proxies of 8 GB each and a billion requests, in an 18 GB heap, with one crash.")
final class Billion implements Callable<Integer> {
    private static final String STUDY =
            "{trace: {generate: {requests: %d, objects: 250000000, proxies: 100}}, cache: {size: 8GB}, scenarios: [{scheme: summary, hashes: 10}]}";

    /** More requests than can wait between the stages, so that a replay which has passed them has all its caches back. */
    private static final long IN_FLIGHT = 3_000_000;

    @Mixin
    Workbench bench;

    @Option(names = "--requests", description = "Default: ${DEFAULT-VALUE}.")
    long requests = 1_000_000_000;

    private long checkpointBytes;

    @Override
    public Integer call() throws IOException {
        List<String> command = bench.run(STUDY.formatted(requests), "--checkpoint-interval", "5m", "--resume");
        Watched first = follow(command, true);
        Watched second = follow(command, false).finish();
        ScenarioResult summary = bench.results().scenarios().get(0);
        Workbench.print(
                "%.1f minutes in all, peak resident %s, checkpoint folder up to %s",
                (first.seconds() + second.seconds()) / 60,
                Units.formatBytes((double) Math.max(first.peakResidentBytes(), second.peakResidentBytes())),
                Units.formatBytes((double) checkpointBytes));
        Workbench.print(
                "hit ratio %.4f; per request: %.4f updates + %.4f false hits; summaries %s per proxy",
                summary.number("hit_ratio"),
                summary.number("updates") / (double) requests,
                summary.number("false_hits") / (double) requests,
                Units.formatBytes(summary.number("summary_bytes_per_proxy")));
        return 0;
    }

    /** With {@code crashing}, kills the run after the first checkpoint in the second half of the trace. */
    private Watched follow(List<String> command, boolean crashing) throws IOException {
        Progress progress = new Progress();
        Checkpoints checkpoints = new Checkpoints(bench.out());
        long checkpoint = checkpoints.latest();
        long startNanos = System.nanoTime();
        Watched run = bench.start(
                Stream.concat(command.stream(), progress.arguments()).toList(), "-Xmx18g -Xmn1g");
        long from = 0;
        long reached = 0;
        long reachedNanos = startNanos;
        double longestPause = 0;
        while (run.runsAfter(100)) {
            long now = progress.requests();
            from = from == 0 ? now : from;
            if (now > reached) {
                double pause = (double) (System.nanoTime() - reachedNanos) / 1e9;
                reachedNanos = System.nanoTime();
                if (reached > from + IN_FLIGHT && pause > longestPause) {
                    longestPause = pause;
                    Workbench.print("the longest pause so far: %.1f s, at %,d requests", pause, reached);
                } else if (reached <= from + IN_FLIGHT && now > from + IN_FLIGHT) {
                    Workbench.print(
                            "under way from %,d requests after %.1f s",
                            from, (double) (reachedNanos - startNanos) / 1e9);
                }
                reached = now;
            }
            if (checkpoints.latest() > checkpoint) {
                checkpoint = checkpoints.latest();
                checkpointBytes = Math.max(checkpointBytes, checkpoints.bytes());
                Workbench.print("checkpoint %d is complete at %,d requests", checkpoint, reached);
                if (crashing && reached > requests / 2) {
                    run.kill();
                }
            }
        }
        return run;
    }
}
