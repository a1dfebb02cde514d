package org.meshreplay.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "scale", description = "Large studies, small heaps, samples and start-up.")
final class Scale {
    private static final String ZIPF =
            "{trace: {generate: {requests: %d, objects: %d, proxies: %d}%s}, cache: {size: %s}, scenarios: [%s]}";

    @Mixin
    Workbench bench;

    @Command(description = "100 proxies of 8 GB each and a billion requests, in an 18 GB heap.")
    void billion() throws IOException {
        measure(
                "100 proxies",
                zipf(1_000_000_000, 250_000_000, 100, "8GB", "{scheme: summary, hashes: 10}"),
                "-Xmx18g -Xmn1g",
                "--checkpoint-interval",
                "5m");
        ScenarioResult summary = bench.results().scenarios().get(0);
        double requests = summary.number("requests");
        Workbench.print(
                "hit ratio %.4f; per request: %.4f updates + %.4f false hits = %.4f overhead messages; summaries %s per proxy",
                summary.number("hit_ratio"),
                summary.number("updates") / requests,
                summary.number("false_hits") / requests,
                (summary.number("updates") + summary.number("false_hits")) / requests,
                Units.formatBytes(summary.number("summary_bytes_per_proxy")));
    }

    @Command(description = "Ten times the requests, with the caches full in both runs and a heap of 2 GB.")
    void tenfold() throws IOException {
        double shorter = measure(
                        "20 million",
                        zipf(20_000_000, 10_000_000, 16, "500MB", "{scheme: summary}"),
                        "-Xmx2g",
                        "--checkpoint-interval",
                        "5s")
                .seconds();
        double longer = measure(
                        "200 million",
                        zipf(200_000_000, 10_000_000, 16, "500MB", "{scheme: summary}"),
                        "-Xmx2g",
                        "--checkpoint-interval",
                        "5s")
                .seconds();
        Workbench.print("ten times the requests take %.1f times as long", longer / shorter);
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
