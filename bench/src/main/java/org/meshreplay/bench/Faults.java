package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "faults",
        description =
                "Kills embedded runs, TaskManagers and the broker at seeded moments, and compares the results with an undisturbed run's.")
final class Faults implements Callable<Integer> {
    private static final String STUDY = """
            trace: %s
            proxies: {assign: client, count: 12, groups: 3}
            cache: {size: 100MB}
            output: {window: 10m, profile: false}
            engine: {batch: 10000}
            scenarios:
              - {scheme: [icp, summary]}
              - {scheme: [cache-digests, tuxedo], update: 1m}
              - {name: golomb, scheme: summary, summary: golomb, lost-updates: 1%%}
              - {name: single, scheme: summary, copies: single, cache: {policy: s3-fifo}}
              - {name: nginx, scheme: shield, cache: {like: nginx, lock: 5s, revalidate: true}}
            """;
    private static final String TOPIC = "faults";
    private static final String INTERVAL = "300ms";

    @Mixin
    Workbench bench;

    @Option(names = "--kills", description = "A third of each kind (default: ${DEFAULT-VALUE}).")
    int kills = 100;

    @Option(names = "--seed", description = "Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Option(
            names = "--requests",
            description = "A run that ends before the last kill is followed by another (default: ${DEFAULT-VALUE}).")
    long requests = 1_500_000;

    private Random random = new Random(seed);
    private int killed;
    private boolean allSame = true;

    @Override
    public Integer call() throws Exception {
        random = new Random(seed);
        Path log = bench.trace("cdn", requests, ".csv");
        killEmbeddedRuns(STUDY.formatted("{files: ['" + log + "']}"));
        try (Cluster cluster = new Cluster(bench);
                MortalBroker broker = new MortalBroker(bench)) {
            bench.start(
                            Workbench.product(
                                    "publish", log, "--kafka", broker.address(), "--topic", TOPIC, "--partitions", 4),
                            "")
                    .finish();
            killOnCluster(
                    STUDY.formatted(
                            "{kafka: {bootstrap: '" + broker.address() + "', topic: " + TOPIC + ", until: end}}"),
                    cluster,
                    broker);
        }
        Workbench.print(
                "after %d kills, the result files %s the undisturbed runs'", killed, allSame ? "equal" : "DIFFER from");
        return allSame ? 0 : 1;
    }

    private void killEmbeddedRuns(String study) throws IOException {
        Map<String, String> undisturbed = undisturbed(study);
        while (killed < kills / 3) {
            List<String> command = bench.run(study, "--resume", "--checkpoint-interval", INTERVAL, "--parallelism");
            Watched run = startWith(command);
            while (killed < kills / 3 && reachesItsMoment(run)) {
                run.kill();
                note("an embedded run");
                run = startWith(command);
            }
            compare(run, undisturbed);
        }
    }

    private Watched startWith(List<String> command) throws IOException {
        return bench.start(
                Stream.concat(command.stream(), Stream.of(Integer.toString(1 + random.nextInt(3))))
                        .toList(),
                "");
    }

    private void killOnCluster(String study, Cluster cluster, MortalBroker broker) throws Exception {
        Map<String, String> undisturbed = undisturbed(study);
        while (killed < kills) {
            Watched client = bench.start(
                    cluster.submit(
                            study,
                            "--parallelism",
                            3,
                            "--checkpoint-interval",
                            INTERVAL,
                            "-D",
                            "restart-strategy.type=fixed-delay",
                            "-D",
                            "restart-strategy.fixed-delay.attempts=" + 10 * kills),
                    "");
            // The client itself needs the broker until the job is submitted.
            boolean running = reachesCheckpoint(client);
            while (running && killed < kills && reachesItsMoment(client)) {
                if (random.nextBoolean()) {
                    cluster.replaceTaskManager(random.nextInt(2));
                    note("a TaskManager");
                } else {
                    broker.crashAndRestart();
                    note("the broker");
                }
            }
            compare(client, undisturbed);
        }
    }

    /** A quarter of the kills fall anywhere, and the others behind a new checkpoint. False if the run ends first. */
    private boolean reachesItsMoment(Watched run) throws IOException {
        return random.nextInt(4) == 0
                ? run.runsAfter(random.nextInt(5_000))
                : reachesCheckpoint(run) && run.runsAfter(random.nextInt(1_000));
    }

    private boolean reachesCheckpoint(Watched run) throws IOException {
        Checkpoints checkpoints = new Checkpoints(bench.out());
        long before = checkpoints.latest();
        while (run.runsAfter(20)) {
            if (checkpoints.latest() > before) {
                return true;
            }
        }
        return false;
    }

    private void note(String victim) throws IOException {
        Workbench.print(
                "kill %3d, of %s, after checkpoint %d", ++killed, victim, new Checkpoints(bench.out()).latest());
    }

    private Map<String, String> undisturbed(String study) throws IOException {
        bench.start(bench.run(study), "").finish();
        return resultFiles();
    }

    private void compare(Watched run, Map<String, String> undisturbed) throws IOException {
        run.finish();
        boolean same = resultFiles().equals(undisturbed);
        allSame &= same;
        Workbench.print(
                "the run has ended, and its %d CSV files %s", undisturbed.size(), same ? "are the same" : "DIFFER");
    }

    private Map<String, String> resultFiles() throws IOException {
        Map<String, String> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(bench.out())) {
            for (Path file :
                    files.filter(any -> any.toString().endsWith(".csv")).toList()) {
                contents.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        return contents;
    }
}
