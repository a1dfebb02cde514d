package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.Fixtures;

/** Each fault in a study or a trace ends with status 2 and one message that has its place, its cause and a remedy. */
class BadStudyTest {
    private static final String TRACE = "trace: {files: [log.csv]}\n";

    @TempDir
    Path folder;

    @BeforeEach
    void writeLog() throws IOException {
        Files.writeString(folder.resolve("log.csv"), "time,proxy,url,size\n1,a,/x,100\n2,b,/x,100\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            cahce: {size: 1MiB}                                        | study.yaml:2: cahce: unknown key `cahce`. Did you mean `cache`?
            cache: {sise: 1MiB}                                        | study.yaml:2: cache.sise: unknown key `sise`. Did you mean `size`?
            cache: {size: 8 gigs}                                      | cache.size: `8 gigs` is not a valid value. Write a size such as 8GiB
            cache: {size: -1}                                          | `-1` is not a valid value
            cache: {size: 1MiB, size: 2MiB}                            | cache.size: the key is given twice
            cache: {size: }                                            | cache.size: the key has no value
            cache: {size: []}                                          | the list to sweep is empty
            cache: {policy: lur}                                       | (the nearest is lru). Write one of lru, fifo
            cache: {stale: never, ttl: 1h}                             | `ttl` does not apply to this cache
            cache: {sizes: {c: 1MiB}}                                  | there is no proxy `c`
            cache: 1MiB                                                | cache: this must be a map
            cache: {size: [1MiB}                                       | study.yaml:2: this is not valid YAML
            cache: &loop {size: *loop}                                 | too large or too deep
            proxies: {count: 4}                                        | Add `assign: client`
            proxies: {assign: client}                                  | `count` is missing
            proxies: {assign: client, count: 20001}                    | from 1 to 20000
            proxies: {assign: client, count: 2}                        | log.csv:2: the trace has no requests: all 2 lines were rejected, this one because it has no client
            proxies: {split: 10001}                                    | more than 20000 proxies
            proxies: {groups: 3}                                       | 2 proxies cannot fill 3 groups
            proxies: {groups: {north: [a]}}                            | `b` is in no group
            proxies: {assign: map, ranges: {a: 10.0.0.0/8, b: 10.1.0.0/16}} | overlap
            network: {rtt-ms: [[0, 1]]}                                | the matrix does not fit the 2 proxies
            network: {mean: 100ms}                                     | `mean` does not apply to this network
            network: {model: campus}                                   | Assign the clients by subnet
            cache: {policy: belady, like: nginx}                       | cache.policy: `belady` works only in plain caches
            scenarios: [{scheme: home, cache: {policy: belady}}]       | under scheme home the next use at one cache depends on the misses of others
            scenarios: [{scheme: shield, parent: {policy: belady}}]    | Give the parents another policy
            network: {capacity: {far: 2MB}}                            | Write a rate such as 100Mbit/s
            scenarios: []                                              | a list of one scenario or more
            scenarios: [{name: x}]                                     | `scheme` is missing
            scenarios: [{scheme: summery}]                             | (the nearest is summary)
            scenarios: [{scheme: icp}, {scheme: icp}]                  | a second scenario is named `icp`
            scenarios: [{scheme: icp, load-factor: 8}]                 | scenarios[0].load-factor: `load-factor` does not apply to scheme icp
            scenarios: [{scheme: summary, summary: exact, hashes: 2}]  | `hashes` does not apply to scheme summary
            scenarios: [{scheme: hierarchy, parent-size: 1MB, update: 1%}] | `update` does not apply to scheme hierarchy
            scenarios: [{scheme: carp, weights: [1, 2]}]               | `weights` does not apply to scheme carp
            scenarios: [{scheme: global, down: {proxy: a, from: 1s, until: 2s}}] | `down` does not apply to scheme global
            scenarios: [{scheme: icp, size: 1MiB}]                     | `size` belongs under `cache`
            scenarios: [{scheme: icp, peers: 2}]                       | a fleet of 2 has no 2 other proxies
            scenarios: [{scheme: summary, cache: {size: 100TiB}}]      | more than the 2^31 bits
            output: {kafka: {bootstrap: 'localhost:1', topic: t, properties: {ssl.key.password: abc}}} | holds a secret
            output: {kafka: {bootstrap: 'localhost:1', topic: t, properties: {a: '${env:NOT_SET_ANYWHERE}'}}} | NOT_SET_ANYWHERE, which is not set
            """)
    void aWrongKeyOrValue(String line, String message) throws IOException {
        run(TRACE + line).assertRefused(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aStudyBeyondTheLimits() throws IOException {
        String values = IntStream.rangeClosed(1, 32).boxed().toList().toString();
        StringBuilder laughs = new StringBuilder(TRACE + "a0: &a0 [x, x, x, x, x, x, x, x]\n");
        IntStream.range(1, 12)
                .forEach(level ->
                        laughs.append("a%d: &a%<d [%s]\n".formatted(level, ("*a" + (level - 1) + ",").repeat(8))));

        run(TRACE + "scenarios: [{scheme: summary, hashes: " + values + ", load-factor: " + values + "}]")
                .assertRefused("more than 1000 scenarios");
        run(TRACE + "#".repeat(1 << 20)).assertRefused("larger than 1 MiB");
        run(TRACE + "cache: " + "[".repeat(10_000)).assertRefused("nested at most 20 deep");
        run(laughs.toString()).assertRefused("too large or too deep");
    }

    @Test
    void aliasesThatMultiplyTheWorkButNotTheValues() throws IOException {
        String keys =
                IntStream.range(0, 10_000).mapToObj(key -> "k" + key + ": 1").collect(Collectors.joining(", "));
        String many = "*a,".repeat(10_000);

        run("{a: &a {%s}, b: &b {<<: [%s]}, c: {<<: [%s]}}".formatted(keys, many, many.replace('a', 'b')))
                .assertRefused("too large or too deep");
        run("{a: &a {}, b: &b [%s], c: {%s}}".formatted(many, "<<: *b, ".repeat(10_000)))
                .assertRefused("too large or too deep");
        run("{a: &a %s, b: [%s]}".formatted("x".repeat(100_000), many)).assertRefused("too large or too deep");
    }

    @Test
    void aStudyThatCannotFitIsRefusedWithItsEstimate() throws IOException {
        run("{trace: {generate: {requests: 300000, proxies: 2000}}, cache: {size: 500GiB}}")
                .assertRefused("the study needs about", "GiB", "trace.sample");
    }

    @Test
    void aMissingCutOffOrEmptyTrace() throws IOException {
        byte[] whole = Files.readAllBytes(Fixtures.CONFORMANCE.resolve("trace.csv.gz"));
        Files.write(folder.resolve("cut.csv.gz"), Arrays.copyOf(whole, whole.length / 2));
        Files.writeString(folder.resolve("empty.csv"), "time,url,size\n");

        Invocation.of("run", folder.resolve("absent.yaml")).assertRefused("there is no such study file");
        Invocation.of("run", folder.resolve("log.csv")).assertRefused("--trace");
        run("trace: {files: [absent.log]}").assertRefused("study.yaml:1: trace.files", "absent.log");
        run("trace: {files: [cut.csv.gz]}").assertRefused("cut.csv.gz", "cut off");
        run("trace: {files: [empty.csv]}").assertRefused("the trace has no requests");
        run("trace: {kafka: {bootstrap: 'localhost:1', topic: t}}").assertRefused("names: [p1, p2]");
    }

    @Test
    void aWrongFlag() {
        Path log = folder.resolve("log.csv");

        Invocation.of("run").assertRefused("neither a study nor --trace");
        Invocation.of("run", "--trace", log, "--parallelism", "0").assertRefused("--parallelism", "from 1 to 512");
        Invocation.of("run", "--trace", log, "--checkpoint-interval", "30")
                .assertRefused("--checkpoint-interval", "30s");
        Invocation.of("run", "--trace", log, "--set", "cache.size").assertRefused("KEY=VALUE");
        Invocation.of("run", "--trace", log, "--set", "scenarios.bloom.update=1%")
                .assertRefused("there is no `bloom`", "summary");
        Invocation.of("run", "--trace", log, "--out", log).assertRefused("results cannot be written here");
        Invocation.of("generate", "--workload", "zipff", "--out", folder.resolve("x.csv"))
                .assertRefused("the nearest is zipf");
    }

    private Invocation run(String study) throws IOException {
        return Invocation.of(
                "run", Files.writeString(folder.resolve("study.yaml"), study), "--out", folder.resolve("out"));
    }
}
