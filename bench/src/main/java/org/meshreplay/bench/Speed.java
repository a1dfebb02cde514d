package org.meshreplay.bench;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "speed",
        description =
                "Ratios of whole-process time, beside libCacheSim. Each time is a median, and the contenders take turns.")
final class Speed implements Callable<Integer> {
    /** At the full length this is 8 GB, a tenth of the objects' bytes. */
    private static final long CACHE_BYTES_PER_REQUEST = 80;

    private static final List<String> SETTINGS = Stream.of(8, 16, 32)
            .flatMap(loadFactor -> Stream.of("1%", "5%", "10%")
                    .map(update -> "{name: " + loadFactor + "-" + update + ", scheme: summary, load-factor: "
                            + loadFactor + ", update: " + update + "}"))
            .toList();

    /** Copies are not dropped for being idle, so that these caches fill as the plain ones do. */
    private static final String NGINX = "cache: {like: nginx, lock: 5s, ttl: 1h, revalidate: true, inactive: 30d}";

    /** Something to time. Its result is a miss ratio, by which the two programs are seen to do the same work. */
    private record Work(String name, Callable<List<String>> command, boolean ours) {}

    private record Comparison(String key, String title, Work work, List<Work> against, boolean sameMisses) {}

    @Mixin
    Workbench bench;

    @Option(names = "--libcachesim", paramLabel = "BINARY", description = "libCacheSim's cachesim.")
    @Nullable
    Path libCacheSim;

    @Option(
            names = "--release",
            paramLabel = "LAUNCHER",
            description = "Another build of meshreplay. Each work is then set against that build's time for it.")
    @Nullable
    Path release;

    @Option(
            names = "--requests",
            description = "The trace's length; objects and caches scale with it (default: ${DEFAULT-VALUE}).")
    long requests = 100_000_000;

    @Option(names = "--runs", description = "Runs of each (default: ${DEFAULT-VALUE}).")
    int runs = 3;

    @Option(
            names = "--only",
            split = ",",
            description =
                    "Some of lru, summary, 256, golomb, sweep, sizes, cores, csv, squid, checkpoints, nginx and nginx-binary.")
    List<String> only = new ArrayList<>();

    private final Map<Work, List<Double>> seconds = new LinkedHashMap<>();
    private final Map<Work, Double> missRatios = new HashMap<>();

    @Override
    public Integer call() throws Exception {
        List<Comparison> chosen = Stream.concat(comparisons().stream(), likeNginx())
                .filter(comparison -> only.isEmpty() || only.contains(comparison.key))
                .map(comparison -> release == null ? comparison : againstRelease(comparison, release))
                .toList();
        List<Work> all = chosen.stream()
                .flatMap(comparison -> Stream.concat(Stream.of(comparison.work), comparison.against.stream()))
                .distinct()
                .toList();
        for (int run = 0; run < runs; run++) {
            for (Work work : all) {
                time(work);
            }
        }
        Workbench.print("%n%-62s %9s %9s %6s", "", "seconds", "against", "speed");
        for (Comparison comparison : chosen) {
            if (comparison.sameMisses
                    && Math.abs(requireNonNull(missRatios.get(comparison.work))
                                    - requireNonNull(missRatios.get(comparison.against.get(0))))
                            > 1e-4) {
                throw new IllegalStateException("The miss ratios differ: " + comparison.title);
            }
            double against =
                    comparison.against.stream().mapToDouble(this::median).sum();
            Workbench.print(
                    "%-62s %9.1f %9.1f %5.2fx",
                    comparison.title, median(comparison.work), against, against / median(comparison.work));
        }
        return 0;
    }

    private List<Comparison> comparisons() {
        long bytes = requests * CACHE_BYTES_PER_REQUEST;
        List<Long> sizes = LongStream.rangeClosed(1, 8)
                .map(step -> bytes / 4 * step)
                .boxed()
                .toList();
        Work bare = theirs("libCacheSim, LRU", Long.toString(bytes));
        List<Work> alone = Stream.concat(Stream.of("{scheme: icp}"), SETTINGS.stream())
                .map(scenario -> ours(scenario, 16, bytes / 16, scenario))
                .toList();
        Work summary = alone.get(1 + SETTINGS.indexOf("{name: 16-1%, scheme: summary, load-factor: 16, update: 1%}"));
        Work pinned = new Work(
                "pinned to one core",
                () -> Stream.concat(Stream.of("taskset", "-c", "0"), summary.command.call().stream())
                        .toList(),
                true);
        return List.of(
                new Comparison(
                        "lru",
                        "One LRU cache / libCacheSim",
                        ours("LRU", 1, bytes, "{scheme: none}"),
                        List.of(bare),
                        true),
                new Comparison(
                        "summary", "Summary Cache, 16 proxies / libCacheSim's one LRU", summary, List.of(bare), false),
                new Comparison(
                        "256",
                        "Summary Cache, 256 proxies / libCacheSim's one LRU",
                        ours("256 proxies", 256, bytes / 256, "{scheme: summary}"),
                        List.of(bare),
                        false),
                new Comparison(
                        "golomb",
                        "Summary Cache with Golomb summaries / with Bloom filters",
                        ours("Golomb", 16, bytes / 16, "{scheme: summary, summary: golomb}"),
                        List.of(summary),
                        false),
                new Comparison(
                        "sweep",
                        "ICP and 9 settings in one run / one by one",
                        ours("ten in one run", 16, bytes / 16, "{scheme: icp}, " + String.join(", ", SETTINGS)),
                        alone,
                        false),
                new Comparison(
                        "sizes",
                        "LRU at 8 sizes / libCacheSim on 2 threads",
                        ours("8 sizes", 1, sizes, "{scheme: none}"),
                        List.of(theirs(
                                "libCacheSim, 8 sizes",
                                sizes.stream().map(String::valueOf).collect(Collectors.joining(",")))),
                        true),
                new Comparison("cores", "Summary Cache on all cores / pinned to one", summary, List.of(pinned), false),
                onCsv(requests / 5),
                onSquidLogs(requests * 16 / 100),
                withCheckpoints(requests * 60 / 100));
    }

    /** On a log that has what such caches react to, and on the binary trace, where reading costs almost nothing. */
    private Stream<Comparison> likeNginx() {
        long bytes = requests * CACHE_BYTES_PER_REQUEST;
        return Stream.concat(
                likeNginx("nginx", "CSV", bytes / 5, () -> bench.trace("cdn", requests / 5, ".csv")),
                likeNginx("nginx-binary", "binary", bytes, this::binaryTrace));
    }

    private Stream<Comparison> likeNginx(String key, String kind, long bytes, Callable<Path> trace) {
        BiFunction<String, String, Work> work = (name, scenario) ->
                new Work(name + ", " + kind, () -> bench.run(study(trace.call(), 16, bytes / 16, scenario)), true);
        List<Work> plain = List.of(work.apply("plain edges", "{scheme: none}"));
        Work edges = work.apply("nginx edges", "{scheme: none, " + NGINX + "}");
        Work shield = work.apply("nginx shield", "{scheme: shield, parent: {size: " + bytes / 2 + "}, " + NGINX + "}");
        return Stream.of(
                new Comparison(key, "16 edges like nginx, " + kind + " / 16 plain ones", edges, plain, false),
                new Comparison(key, "The same under a shield / 16 plain edges", shield, plain, false));
    }

    private static Comparison againstRelease(Comparison comparison, Path launcher) {
        Work work = comparison.work;
        Work earlier = new Work(
                work.name + ", other build",
                () -> work.command.call().stream()
                        .map(word -> word.equals(Workbench.PRODUCT.toString())
                                ? launcher.toAbsolutePath().toString()
                                : word)
                        .toList(),
                true);
        return new Comparison(
                comparison.key,
                comparison.title.split(" / ", -1)[0] + " / the other build",
                work,
                List.of(earlier),
                true);
    }

    private String libCacheSim() {
        return Optional.ofNullable(libCacheSim)
                .orElseThrow(() -> new IllegalArgumentException("This row needs --libcachesim"))
                .toAbsolutePath()
                .toString();
    }

    private Comparison onCsv(long length) {
        long bytes = length * CACHE_BYTES_PER_REQUEST;
        Work ours = new Work(
                "CSV", () -> bench.run(study(bench.zipfTrace(length, ".csv"), 1, bytes, "{scheme: none}")), true);
        Work theirs = new Work(
                "libCacheSim, CSV",
                () -> {
                    Path trace = bench.zipfTrace(length, ".csv");
                    try (BufferedReader lines = Files.newBufferedReader(trace)) {
                        List<String> header = List.of(lines.readLine().split(",", -1));
                        return List.of(
                                libCacheSim(),
                                trace.toString(),
                                "csv",
                                "lru",
                                Long.toString(bytes),
                                "-t",
                                "time-col=%d,obj-id-col=%d,obj-size-col=%d,has-header=true,obj-id-is-num=false"
                                        .formatted(
                                                header.indexOf("time") + 1,
                                                header.indexOf("url") + 1,
                                                header.indexOf("size") + 1));
                    }
                },
                false);
        return new Comparison(
                "csv", "One LRU cache, a fifth as long, on CSV with URLs / libCacheSim", ours, List.of(theirs), true);
    }

    private Comparison onSquidLogs(long lines) {
        Callable<Path> logs = () -> SquidLines.gzippedLogs(bench, lines, 8);
        Work ours = new Work(
                "Squid logs",
                () -> bench.run("{trace: {files: ['%s']}, cache: {size: 10%%}, scenarios: [{scheme: summary}]}"
                        .formatted(logs.call())),
                true);
        Work unpacking = new Work(
                "zcat | wc",
                () -> List.of("bash", "-c", "zcat \"$0\"/*.gz | wc", logs.call().toString()),
                false);
        return new Comparison(
                "squid", "Summary Cache on 8 gzipped Squid logs / zcat FILES | wc", ours, List.of(unpacking), false);
    }

    private Comparison withCheckpoints(long length) {
        String study =
                "{trace: {generate: {requests: %d, objects: %d, proxies: 16}}, cache: {size: 8GB}, scenarios: [{scheme: summary}]}"
                        .formatted(length, length * 2 / 3);
        return new Comparison(
                "checkpoints",
                "16 proxies of 8 GB, a checkpoint every 5 s / none",
                new Work("a checkpoint every 5 s", () -> bench.run(study, "--checkpoint-interval", "5s"), true),
                List.of(new Work("no checkpoints", () -> bench.run(study, "--checkpoint-interval", "1d"), true)),
                true);
    }

    private Work ours(String name, int proxies, Object size, String scenarios) {
        return new Work(name, () -> bench.run(study(binaryTrace(), proxies, size, scenarios)), true);
    }

    private Work theirs(String name, String sizes) {
        return new Work(
                name,
                () -> List.of(
                        libCacheSim(), binaryTrace().toString(), "oracleGeneral", "lru", sizes, "--num-thread", "2"),
                false);
    }

    private Path binaryTrace() throws IOException {
        return bench.zipfTrace(requests, ".oracleGeneral");
    }

    static String study(Path trace, int proxies, Object size, String scenarios) {
        return "{trace: {files: ['%s']}, proxies: {assign: round-robin, count: %d}, cache: {size: %s}, scenarios: [%s]}"
                .formatted(trace, proxies, size, scenarios);
    }

    private void time(Work work) throws Exception {
        Watched process = bench.start(work.command.call(), "").finish();
        seconds.computeIfAbsent(work, key -> new ArrayList<>()).add(process.seconds());
        // libCacheSim also prints the ratio of each period on the way; its results say "cache size".
        Matcher theirs =
                Pattern.compile("cache size[^\\n]*?, miss ratio ([\\d.]+)").matcher(process.output());
        missRatios.put(
                work,
                work.ours
                        ? 1 - bench.results().scenarios().get(0).number("hit_ratio")
                        : theirs.find() ? Double.parseDouble(theirs.group(1)) : -1);
        Workbench.print("%7.1f s  miss ratio %.4f  %s", process.seconds(), missRatios.get(work), work.name);
    }

    private double median(Work work) {
        return Workbench.median(requireNonNull(seconds.get(work)));
    }
}
