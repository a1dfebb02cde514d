package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "faults",
        description =
                "Kills an embedded run at seeded moments, resumes it each time, and compares its results with an undisturbed run's.")
final class Faults implements Callable<Integer> {
    private static final String STUDY = """
            trace: {generate: {requests: %d, objects: 2000000, proxies: 12}}
            proxies: {groups: 3}
            cache: {size: 100MB}
            output: {window: 10m}
            scenarios:
            - {scheme: [icp, summary]}
            - {scheme: [cache-digests, tuxedo], update: 1m}
            - {name: single, scheme: summary, copies: single, cache: {policy: s3-fifo}}
            """;

    private static final List<String> FILES = List.of(
            "results.csv",
            "proxies.csv",
            "timeline.csv",
            "classes.csv",
            "nodes.csv",
            "served.csv",
            "traffic.csv",
            "response-times.csv");

    @Mixin
    Workbench bench;

    @Option(names = "--kills", description = "Default: ${DEFAULT-VALUE}.")
    int kills = 20;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(names = "--requests", description = "Enough to outlast the kills (default: ${DEFAULT-VALUE}).")
    long requests = 25_000_000;

    @Override
    public Integer call() throws IOException {
        bench.start(bench.run(STUDY.formatted(requests)), "").finish();
        List<String> undisturbed = resultFiles();
        List<String> command =
                bench.run(STUDY.formatted(requests), "--resume", "--checkpoint-interval", "300ms", "--parallelism");
        Checkpoints checkpoints = new Checkpoints(bench.out());
        Random random = new Random(seed);
        for (int kill = 1; kill <= kills; kill++) {
            int parallelism = 1 + random.nextInt(3);
            long before = checkpoints.latest();
            Watched run = bench.start(
                    Stream.concat(command.stream(), Stream.of(Integer.toString(parallelism)))
                            .toList(),
                    "");
            // A quarter of the kills fall anywhere from the start, and the others behind a new checkpoint.
            boolean early = random.nextInt(4) == 0;
            boolean waiting = !early;
            while (waiting) {
                waiting = run.runsAfter(20) && checkpoints.latest() == before;
            }
            if (!run.runsAfter(random.nextInt(early ? 5_000 : 1_500))) {
                throw new IllegalStateException(
                        "The run ended before kill " + kill + "; raise --requests:\n" + run.output());
            }
            run.kill();
            Workbench.print("kill %2d at parallelism %d, after checkpoint %d", kill, parallelism, checkpoints.latest());
        }
        bench.start(Stream.concat(command.stream(), Stream.of("2")).toList(), "")
                .finish();
        boolean same = resultFiles().equals(undisturbed);
        Workbench.print(
                "after %d kills, the %d result files %s the undisturbed run's",
                kills, FILES.size(), same ? "equal" : "DIFFER from");
        return same ? 0 : 1;
    }

    private List<String> resultFiles() throws IOException {
        List<String> contents = new ArrayList<>();
        for (String file : FILES) {
            contents.add(Files.readString(bench.out().resolve(file)));
        }
        return contents;
    }
}
