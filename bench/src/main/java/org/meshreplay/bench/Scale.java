package org.meshreplay.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "scale",
        description = "Large studies, small heaps, samples and start-up.",
        subcommands = {Billion.class, ClientTime.class})
final class Scale {
    private static final String ZIPF =
            "{trace: {generate: {requests: %d, objects: %d, proxies: %d}%s}, cache: {size: %s}, scenarios: [%s]}";

    @Mixin
    Workbench bench;

    @Command(description = "Ten times the requests, proxies and scenarios, for plain caches and for caches like nginx.")
    void tenfold() throws IOException {
        tenfold("Summary Cache", 8_000_000, "scheme: summary", "size: %d");
        tenfold(
                "edges like nginx",
                3_000_000,
                "scheme: none",
                "like: nginx, lock: 5s, ttl: 1h, inactive: 30d, size: %d");
    }

    /** All the caches together have 2 GB, and are full early on. Each scenario has a size, and so caches, of its own. */
    private void tenfold(String name, long requests, String scheme, String cache) throws IOException {
        double base = 0;
        for (List<Integer> factors :
                List.of(List.of(1, 1, 1), List.of(10, 1, 1), List.of(1, 10, 1), List.of(1, 1, 10))) {
            int proxies = 16 * factors.get(1);
            String scenarios = IntStream.range(0, factors.get(2))
                    .mapToObj(number -> "{name: s" + number + ", " + scheme + ", cache: {"
                            + cache.formatted(2_000_000_000L / proxies + number * 10_000L) + "}}")
                    .collect(Collectors.joining(", "));
            double seconds = measure(
                            "%s, %,d requests, %d proxies, %d scenarios"
                                    .formatted(name, requests * factors.get(0), proxies, factors.get(2)),
                            zipf(requests * factors.get(0), 1_000_000, proxies, "1", scenarios),
                            "-Xmx2g",
                            "--checkpoint-interval",
                            "5s")
                    .seconds();
            base = base == 0 ? seconds : base;
            Workbench.print("  %.1f times as long as the first", seconds / base);
        }
    }

    @Command(description = "10,481 hosts as peers, in an 8 GB heap.")
    void hosts() throws IOException {
        measure(
                "10,481 hosts",
                "{trace: {generate: {workload: campus}}, proxies: {assign: subnet, prefix: 32, groups: /24}, cache: {size: 10MB},"
                        + " scenarios: [{scheme: [icp, summary, directory, geo]}]}",
                "-Xmx8g");
        Workbench.print(
                "%,d requests at %,d proxies",
                bench.results().trace().requests(),
                bench.results().scenarios().get(0).count("proxies"));
    }

    @Command(description = "State of four times the memory budget, which must give the same counts.")
    void budget() throws IOException {
        // Two million copies at about 60 bytes each, and the holder index besides.
        String study = zipf(6_000_000, 10_000_000, 32, "500MB", "{scheme: summary}");
        measure("all in memory", study, "");
        Map<String, ?> expected = bench.results().scenarios().get(0).row();
        measure("a budget of 30 MB", study, "", "--set", "engine.memory=30MB");
        if (!expected.equals(bench.results().scenarios().get(0).row())) {
            throw new IllegalStateException("The counts differ");
        }
        Workbench.print("the counts are the same");
    }

    @Command(description = "The error of samples against the full replay.")
    void sample() throws IOException {
        for (String share : List.of("100%", "10%", "1%")) {
            measure(
                    "sample " + share,
                    ZIPF.formatted(
                            50_000_000, 10_000_000, 16, ", sample: " + share, "500MB", "{scheme: [none, summary]}"),
                    "");
            for (ScenarioResult scenario : bench.results().scenarios()) {
                Workbench.print(
                        "  %-8s hit ratio %.4f  byte hit ratio %.4f  control bytes per request %.1f",
                        scenario.name(),
                        scenario.number("hit_ratio"),
                        scenario.number("byte_hit_ratio"),
                        scenario.number("control_bytes_per_request"));
            }
        }
    }

    @Command(description = "A study of 1,000 requests, from command to table.")
    void start() throws IOException {
        List<Double> seconds = new ArrayList<>();
        for (int run = 0; run < 5; run++) {
            seconds.add(bench.start(bench.run("trace: {generate: {requests: 1000}}"), "")
                    .finish()
                    .seconds());
        }
        Workbench.print("median of 5: %.2f s", Workbench.median(seconds));
    }

    private static String zipf(long requests, long objects, int proxies, String size, String scenarios) {
        return ZIPF.formatted(requests, objects, proxies, "", size, scenarios);
    }

    /** The heap is sampled just after each checkpoint, by a full collection. */
    private Watched measure(String name, String study, String javaOptions, Object... more) throws IOException {
        Watched run = bench.start(bench.run(study, more), javaOptions);
        Checkpoints checkpoints = new Checkpoints(bench.out());
        long seen = 0;
        long checkpointBytes = 0;
        List<Double> heapBytes = new ArrayList<>();
        while (run.runsAfter(500)) {
            if (checkpoints.latest() > seen) {
                seen = checkpoints.latest();
                checkpointBytes = Math.max(checkpointBytes, checkpoints.bytes());
                heapBytes.add((double) run.liveHeapBytes());
            }
        }
        run.finish();
        heapBytes.removeIf(ofAnEndedProcess -> ofAnEndedProcess == 0);
        Workbench.print(
                "%s: %.1f s, peak resident %s%s",
                name,
                run.seconds(),
                Units.formatBytes((double) run.peakResidentBytes()),
                heapBytes.isEmpty()
                        ? ""
                        : "; over " + seen + " checkpoints, live heap " + Units.formatBytes(Workbench.median(heapBytes))
                                + " (median) and up to " + Units.formatBytes(Collections.max(heapBytes))
                                + ", checkpoint folder up to " + Units.formatBytes((double) checkpointBytes));
        return run;
    }
}
