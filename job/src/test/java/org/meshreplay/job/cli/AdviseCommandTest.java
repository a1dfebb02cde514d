package org.meshreplay.job.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Location;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.advice.Advice;
import org.meshreplay.job.advice.Goal;
import org.meshreplay.job.advice.Limits;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.ValueType;

class AdviseCommandTest {
    private static final String FLEET = """
            trace: {generate: {workload: zipf, requests: 20000, objects: 20000, proxies: 4, rate: 0.2}}
            cache: {size: 60%}
            """;

    /** The search as the manual describes it, written out without the product's help. */
    private static final String SWEEP = """
            scenarios:
              - {scheme: none}
              - {scheme: icp}
              - {scheme: summary, load-factor: [4, 8, 16, 32], update: [0.1%, 1%, 2%, 5%, 10%]}
              - {scheme: summary, false-positives: [2%, 0.25%], summary: [golomb], update: [1%, 10%]}
              - {scheme: cache-digests, load-factor: [5, 8, 16], update: [5m, 15m, 1h]}
              - {scheme: hints}
              - {scheme: directory}
              - {scheme: reference-table}
              - {scheme: neighbours-lfu}
              - {scheme: carp}
              - {scheme: home}
              - {scheme: hierarchy, parent-size: 60%, siblings: [none, icp]}
            engine: {plan: joined}
            """;

    private static final List<String> NAMES = List.of(
            "cache1.example",
            "CACHE1.example",
            "192.0.2.7",
            "7",
            "x\nhttp_access allow all",
            "x sibling 1 1 login=PASS",
            "x\\",
            "`id` ${a} \"q\" #",
            "\u00e9\r\u001b[2J",
            "a".repeat(9_000) + " http_access allow all");

    @TempDir
    static Path folder;

    private static Path study;
    private static List<ScenarioResult> sweep;

    @BeforeAll
    static void searchAndSweep() throws IOException {
        study = Files.writeString(folder.resolve("fleet.yaml"), FLEET);
        Invocation.typed("advise --parent-size 60%", study, "--out", folder.resolve("advice"))
                .success();
        sweep = LocalRun.run(
                        Study.parse(FLEET + SWEEP, "sweep", "", List.of()),
                        RunSettings.into(Location.of(folder.resolve("sweep").toString())),
                        RunListener.SILENT)
                .scenarios();
    }

    /** The finished search is resumed, so other limits need no other replay. */
    private static String advise(String limits) {
        return Invocation.typed("advise --parent-size 60% --resume " + limits, study, "--out", folder.resolve("advice"))
                .success();
    }

    @Test
    void picksWhatAnExhaustiveSweepPicks() throws IOException {
        Results searched = Meshreplay.results(folder.resolve("advice"));
        Set<String> picks = new HashSet<>();
        for (long memory : List.of(0L, 4_000L, 1_000_000L)) {
            for (long bytes : List.of(0L, 60L, 1_000L)) {
                for (int lost : List.of(0, 2, 10)) {
                    for (String goal : List.of("messages", "bytes", "hits", "time")) {
                        String limits = "--memory " + memory + " --control-bytes " + bytes + " --lost-hits " + lost
                                + "% --prefer " + goal;
                        List<ScenarioResult> fit = sweep.stream()
                                .filter(any -> fits(any, memory, bytes, lost))
                                .toList();
                        double least = fit.stream()
                                .mapToDouble(any -> cost(any, goal))
                                .min()
                                .orElseThrow();
                        String pick = Advice.of(
                                        searched,
                                        List.of(),
                                        new Limits(
                                                (double) memory,
                                                (double) bytes,
                                                Share.parse(lost + "%"),
                                                Share.parse("1%")),
                                        ValueType.choice(Goal.class).parse(goal))
                                .answer()
                                .get(0);
                        if (memory == 4_000 && bytes == 60 && lost == 2) {
                            assertThat(advise(limits).strip()).startsWith(pick);
                        }
                        assertThat(pick)
                                .as(limits)
                                .isIn(fit.stream()
                                        .filter(any -> cost(any, goal) == least)
                                        .map(any -> "Use " + any.name() + ".")
                                        .toList());
                        picks.add(pick);
                    }
                }
            }
        }
        assertThat(picks).hasSizeGreaterThan(2);
    }

    private static boolean fits(ScenarioResult any, long memory, long bytes, int lostPercent) {
        ScenarioResult none = sweep.get(0);
        return any.count("summary_bytes_per_proxy") <= memory
                && any.count("query_bytes") + any.count("update_bytes") <= bytes * any.count("requests")
                && 100 * hits(any) >= (100 - lostPercent) * hits(sweep.get(1))
                && 100 * (hits(any) - hits(none)) >= any.count("requests")
                && any.count("response_micros") <= none.count("response_micros");
    }

    private static long hits(ScenarioResult any) {
        return any.count("requests") - any.count("origin_fetches");
    }

    private static double cost(ScenarioResult any, String goal) {
        List<String> columns =
                switch (goal) {
                    case "messages" -> List.of("queries", "replies", "updates", "forwards");
                    case "bytes" -> List.of("query_bytes", "update_bytes");
                    case "hits" -> List.of("origin_fetches");
                    default -> List.of("response_micros");
                };
        return columns.stream().mapToDouble(any::number).sum();
    }

    @Test
    void saysWhyTheRunnersUpLost() {
        assertThat(advise("--memory 20KiB --control-bytes 100"))
                .containsPattern("(?m)^icp .* sends over 100 bytes a request$")
                .containsPattern("(?m)^hints .* needs over 20.0 KiB of memory")
                .contains("recommended", "sends more messages");
    }

    @Test
    void saysWhenSharingDoesNotPay() {
        assertThat(advise("--least-gain 90%")).contains("Do not share").doesNotContain("recommended", "cache_peer");
        assertThat(folder.resolve("advice").resolve("squid-peers.conf")).doesNotExist();
    }

    @Test
    void saysWhenNothingMeetsTheLimits() {
        assertThat(Invocation.typed("advise --schemes icp --control-bytes 10", study, "--out", folder.resolve("tight"))
                        .success())
                .contains("Nothing meets the limits", "The nearest is icp, which sends over 10 bytes a request.")
                .doesNotContain("cache_peer");
    }

    @Test
    void oneProxyHasNothingToShare() throws IOException {
        Path log = Files.writeString(folder.resolve("one.csv"), "time,url,size\n1,/a,5\n2,/a,5\n");
        assertThat(Invocation.typed("advise --trace", log, "--out", folder.resolve("one"))
                        .success())
                .contains("only one proxy")
                .doesNotContain("cache_peer");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--set cache.size=[1%,2%]|the study sweeps cache.size",
                "--set scenarios.icp.peers=2|the search brings its own scenarios",
                "--set trace={kafka:{bootstrap:\t'localhost:9',topic:\tt,until:\tforever}}|a trace that ends",
                "--schemes icp,digests|--schemes",
                "--lost-hits 2|--lost-hits",
                "--prefer speed|--prefer"
            })
    void refusesWhatHasNoAnswer(String arguments, String message) {
        Object[] words = Stream.concat(
                        Stream.of(arguments.split(" ", 2)).map(word -> word.replace("kafka:", "kafka: ")),
                        Stream.of(study))
                .toArray();
        assertThat(Invocation.typed("advise", words).refusal()).contains(message);
    }

    @ParameterizedTest
    @CsvSource({"icp, icp_port 3130", "cache-digests, digest_bits_per_entry", "carp, no-digest carp"})
    void squidAcceptsTheLinesWhateverTheProxiesAreCalled(String scheme, String directive)
            throws IOException, InterruptedException {
        StringBuilder log = new StringBuilder();
        for (int request = 0; request < 2_000; request++) {
            log.append(new ObjectMapper()
                            .writeValueAsString(Map.of(
                                    "time",
                                    1_700_000_000 + 60 * request,
                                    "url",
                                    "/" + request % 101,
                                    "size",
                                    8_192,
                                    "proxy",
                                    NAMES.get(request % NAMES.size()))))
                    .append('\n');
        }
        Path out = folder.resolve(scheme);
        String said = Invocation.typed(
                        "advise --lost-hits 50% --set cache.size=1MiB --schemes " + scheme + " --trace",
                        Files.writeString(folder.resolve("names.jsonl"), log),
                        "--out",
                        out)
                .success();
        String lines = Files.readString(out.resolve("squid-peers.conf"));
        assertThat(said).contains(directive, "cache_peer cache1.example ", "cache_peer 192.0.2.7 ");
        assertThat(lines.lines().filter(line -> !line.startsWith("#")))
                .noneMatch(line -> line.matches(".*(http_access|login).*"));

        List<String> read = squidParses(lines, out);
        assertThat(read)
                .filteredOn(line -> line.contains("Processing: cache_peer"))
                .hasSameSizeAs(NAMES);
        assertThat(read).noneMatch(line -> line.matches(".*(http_access|ERROR|FATAL|unrecognized).*"));
    }

    @Test
    void squidAcceptsTheLinesForAParent() throws IOException, InterruptedException {
        Path out = folder.resolve("parent");
        assertThat(Invocation.typed("advise --schemes hierarchy --prefer hits", study, "--out", out)
                        .success())
                .contains("needs more hardware");
        assertThat(squidParses(Files.readString(out.resolve("config/squid.conf")), out))
                .anyMatch(line -> line.contains("Processing: cache_peer parent.invalid parent"))
                .noneMatch(line -> line.matches(".*(ERROR|FATAL|unrecognized).*"));
    }

    /** With a host name of its own and only numeric acls, Squid looks nothing up while it parses. */
    private static List<String> squidParses(String lines, Path out) throws IOException, InterruptedException {
        Optional<Path> squid = Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(place -> Path.of(place, "squid"))
                .filter(Files::isExecutable)
                .findFirst();
        if (!"true".equals(System.getenv("CI"))) {
            Assumptions.assumeTrue(
                    squid.isPresent(), "Skipped: squid is not installed, so it has not checked the lines.");
        }
        assertThat(squid).as("squid, which CI must install").isPresent();
        Path config = Files.writeString(
                out.resolve("squid.conf"), "visible_hostname test\nacl localnet src 192.0.2.0/24\n" + lines);
        Process parse = new ProcessBuilder(squid.orElseThrow().toString(), "-k", "parse", "-f", config.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(parse.getInputStream().readAllBytes(), UTF_8);
        assertThat(parse.waitFor()).as(output).isZero();
        return output.lines().toList();
    }
}
