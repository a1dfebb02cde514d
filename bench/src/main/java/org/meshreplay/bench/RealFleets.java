package org.meshreplay.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.workload.Generator;
import org.meshreplay.connectors.workload.Workload;
import org.meshreplay.connectors.workload.Workloads;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.Units;
import org.meshreplay.testing.CacheServer;
import org.meshreplay.testing.ClientLoad;
import org.meshreplay.testing.CountingOrigin;
import org.meshreplay.testing.Resource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fleets",
        description =
                "Sends one load through real nginx and Varnish fleets on loopback, in four set-ups side by side, and predicts"
                        + " each origin's load from the logs of the first.")
final class RealFleets implements Callable<Integer> {
    private static final int EDGES = 4;
    private static final long EDGE_BYTES = 6 << 20;
    private static final long PARENT_BYTES = 24 << 20;

    /** The load ends before nginx's cache loader runs, a minute after the start, and upsets the order of the copies. */
    private static final int SECONDS = 50;

    private static final int RATE = 160;

    /** A set-up that is running, and its scenario. */
    private record SetUp(String name, String scenario, CountingOrigin origin, List<CacheServer> entries) {}

    @Mixin
    Workbench bench;

    @Option(names = "--seed", description = "The load's seed (default: ${DEFAULT-VALUE}).")
    long seed = 1;

    private final Deque<AutoCloseable> running = new ArrayDeque<>();

    @Override
    public Integer call() throws Exception {
        Workbench.print("%-16s %9s %8s %12s %8s", "", "requests", "error", "bytes", "error");
        for (FleetServer server : FleetServer.values()) {
            Path folder = bench.resolve("fleet-" + Spelling.of(server));
            Location.of(folder.toString()).delete();
            List<SetUp> setUps;
            try {
                setUps = record(server, Files.createDirectories(folder));
            } finally {
                while (!running.isEmpty()) {
                    running.pop().close();
                }
            }
            predict(server, folder, setUps);
        }
        return 0;
    }

    private List<SetUp> record(FleetServer server, Path folder) throws IOException {
        List<SetUp> setUps = new ArrayList<>();
        for (String name : List.of("base", "tuned", "shield", "shard")) {
            setUps.add(start(server, name, folder.resolve(name)));
        }
        int broken = load().sendTo(setUps.stream()
                .map(setUp -> setUp.entries.stream().map(CacheServer::port).toList())
                .toList());
        if (broken > 0) {
            Workbench.print("%d responses of %s broke off", broken, Spelling.of(server));
        }
        // Fetches in the background are still under way.
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        for (int edge = 0; edge < EDGES; edge++) {
            server.saveLog(
                    setUps.get(0).entries.get(edge),
                    folder.resolve("base/edge" + edge),
                    folder.resolve("edge" + edge + ".log"));
        }
        return setUps;
    }

    private SetUp start(FleetServer server, String name, Path folder) throws IOException {
        CountingOrigin origin = started(new CountingOrigin());
        int upstream = name.equals("shield")
                ? started(server.cache(folder.resolve("parent"), PARENT_BYTES, false, origin.port()))
                        .port()
                : origin.port();
        List<CacheServer> edges = new ArrayList<>();
        for (int edge = 0; edge < EDGES; edge++) {
            edges.add(started(server.cache(folder.resolve("edge" + edge), EDGE_BYTES, name.equals("tuned"), upstream)));
        }
        return switch (name) {
            case "tuned" -> new SetUp(name, "scheme: none, cache: " + server.tuning(), origin, edges);
            case "shield" -> new SetUp(name, "scheme: shield, parent: {size: " + PARENT_BYTES + "}", origin, edges);
            case "shard" ->
                new SetUp(
                        name,
                        IntStream.range(0, EDGES)
                                .mapToObj(
                                        edge -> "edge" + edge + ": '" + server.nameOnRing(edges.get(edge), edge) + "'")
                                .collect(Collectors.joining(", ", "scheme: shard, addresses: {", "}")),
                        origin,
                        Collections.nCopies(EDGES, started(server.front(folder.resolve("front"), edges))));
            default -> new SetUp(name, "scheme: none", origin, edges);
        };
    }

    private <T extends AutoCloseable> T started(T server) {
        running.push(server);
        return server;
    }

    /** The workload `cdn`, whose objects take several times the room that an edge has. */
    private ClientLoad load() {
        Workload workload = Workloads.read(Options.of(
                "load",
                Map.of(
                        "workload",
                        "cdn",
                        "requests",
                        Integer.toString(RATE * SECONDS),
                        "objects",
                        "2000",
                        "proxies",
                        Integer.toString(EDGES),
                        "rate",
                        Integer.toString(RATE),
                        "seed",
                        Long.toString(seed))));
        Generator generator = workload.generator();
        LogRecord line = new LogRecord();
        List<ClientLoad.Visit> visits = new ArrayList<>();
        for (long index = 0; index < workload.requests(); index++) {
            generator.fill(index, line);
            Resource resource = new Resource(
                    Math.max(line.length, line.size),
                    line.version.toString(),
                    line.ttlMicros / Units.SECOND,
                    line.upstreamMicros / Units.MILLISECOND);
            visits.add(new ClientLoad.Visit(
                    index * Units.SECOND / RATE,
                    workload.proxyNames().indexOf(line.proxy.toString()),
                    "/" + line.id,
                    resource,
                    line.status == 206 ? line.rangeFirst + "-" + line.rangeLast : "",
                    line.status == 304));
        }
        return new ClientLoad(visits);
    }

    private void predict(FleetServer server, Path folder, List<SetUp> setUps) throws IOException {
        String like = Spelling.of(server);
        String study =
                "{trace: {files: ['%s/edge*.log'], log-format: {%s: '%s'}}, cache: {like: %s, size: %d}, scenarios: [%s]}"
                        .formatted(
                                folder,
                                like,
                                server.logFormat,
                                like,
                                EDGE_BYTES,
                                setUps.stream()
                                        .map(setUp -> "{name: " + setUp.name + ", " + setUp.scenario + "}")
                                        .collect(Collectors.joining(", ")));
        bench.start(bench.run(study), "").finish();
        for (SetUp setUp : setUps) {
            ScenarioResult predicted = bench.results().scenario(setUp.name);
            Workbench.print(
                    "%-16s %9d %+7.1f%% %12d %+7.1f%%",
                    like + " " + setUp.name,
                    setUp.origin.requests(),
                    100 * (predicted.number("origin_requests") / (double) setUp.origin.requests() - 1),
                    setUp.origin.bytes(),
                    100 * (predicted.number("origin_bytes") / (double) setUp.origin.bytes() - 1));
        }
    }
}
