package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.connectors.record.Signer;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.Mix;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;

/**
 * Response times worked out on paper, one for each path through each scheme.
 *
 * <p>Proxies a and b are one group, and c and d the other. Round trips are 1 ms from a client, 10 near, 70 far and 1000
 * to the origin. Every object is 2 KiB and every link takes 1 ms for each KiB, so a fetch takes 12 ms near, 72 far and
 * 1002 from the origin. A case is some requests, a second apart, and the time that the last one takes.
 */
class ResponseTimeTest {
    /** Under `home` and `carp`, these objects belong to a, b and c. Any other name is an object of its own. */
    private static final Map<String, Integer> OWNERS = Map.of("A", 0, "B", 1, "C", 2);

    @TempDir
    Path folder;

    @ParameterizedTest(name = "{0}: {1} takes {2} ms")
    @CsvSource(delimiter = '|', textBlock = """
            scheme: none                                             | a:x a:x         | 1    | a local hit
            scheme: none                                             | a:x             | 1003 | 1 + 1002
            scheme: icp                                              | a:POST          | 1003 | uncacheable, so no lookup
            scheme: global                                           | d:x a:x         | 1    | every hit is local
            scheme: global                                           | a:x             | 1003 | 1 + 1002
            scheme: icp                                              | b:x c:x a:x     | 23   | 1 + the chosen reply 10 + 12
            scheme: icp                                              | c:x a:x         | 143  | 1 + 70 + 72
            scheme: icp                                              | a:x             | 1073 | 1 + the slowest reply 70 + 1002
            scheme: icp, network: {timeout: 50ms}                    | a:x             | 1053 | 1 + the timeout + 1002
            scheme: summary, update: 0%                              | b:x a:x         | 23   | 1 + 10 + 12
            scheme: summary, update: 0%                              | a:x             | 1003 | no candidate, so no wait
            scheme: summary, update: 0%                              | c:x! a:x        | 1073 | 1 + a stale candidate 70 + 1002
            scheme: summary, update: 0%, ask: in-turn                | c:x b:x! a:x    | 83   | 1 + a failed ask 10 + 72
            scheme: cache-digests, update: 1s                        | c:x a:x         | 73   | 1 + the ask is the fetch 72
            scheme: cache-digests, update: 1s                        | c:x b:x! a:x    | 1013 | 1 + a failed ask 10 + 1002
            scheme: hints                                            | b:x a:x         | 13   | 1 + 12
            scheme: hints                                            | a:x             | 1003 | 1 + 1002
            scheme: directory                                        | d:x c:x         | 83   | 1 + the index 70 + 12
            scheme: directory                                        | a:x             | 1013 | 1 + the index 10 + 1002
            scheme: directory                                        | c:x! a:x        | 1083 | 1 + 10 + a failed ask 70 + 1002
            scheme: geo                                              | b:x a:x         | 23   | 1 + 10 + 12
            scheme: geo                                              | c:x a:x         | 1013 | 1 + the group's silence 10 + 1002
            scheme: geo, proxies: {groups: 4}                        | a:x             | 1003 | no peers, so no query
            scheme: tuxedo, update: 0%                               | c:x a:x         | 73   | 1 + 72
            scheme: tuxedo, update: 0%                               | c:x a:y@40 a:x  | 1003 | the host took 40, so c is too far
            scheme: tuxedo, update: 0%                               | c:x b:x! a:x    | 83   | 1 + 10 + 72
            scheme: carp                                             | c:A a:A         | 1    | a is the owner
            scheme: carp                                             | a:A             | 1003 | 1 + 1002
            scheme: carp                                             | b:C a:C         | 73   | 1 + 72
            scheme: carp                                             | a:B             | 1015 | 1 + 12 + 1002
            scheme: home                                             | a:A             | 1003 | a is the home
            scheme: home                                             | b:C a:C         | 73   | 1 + 72
            scheme: home                                             | a:C             | 1075 | 1 + 72 + 1002
            scheme: home, routing: pastry                            | b:C a:C         | 73   | one hop, 35 there and 35 + 2 back
            scheme: hierarchy, parent-size: 1MB                      | b:x a:x         | 13   | 1 + the parent 12
            scheme: hierarchy, parent-size: 1MB                      | a:x             | 1015 | 1 + 12 + 1002
            scheme: hierarchy, parent-size: 1MB, root-size: 1MB      | a:x c:x         | 85   | 1 + 12 + the root 72
            scheme: hierarchy, parent-size: 1MB, root-size: 1MB      | c:x             | 1087 | 1 + 12 + 72 + 1002
            scheme: hierarchy, parent-size: 1MB, siblings: icp       | b:x a:x         | 23   | 1 + 10 + 12
            scheme: hierarchy, parent-size: 1MB, siblings: icp       | a:x             | 1025 | 1 + 10 + 12 + 1002
            scheme: hierarchy, parent-size: 1MB, siblings: summary   | b:x a:x         | 23   | 1 + 10 + 12
            scheme: interq-intras                                    | a:x b:x         | 13   | 1 + 12
            scheme: interq-intras                                    | d:x b:x         | 153  | 1 + its master 10 + 70 + 72
            scheme: interq-intras                                    | d:x a:x         | 143  | a is the master: 1 + 70 + 72
            scheme: interq-intras                                    | b:x             | 1083 | 1 + 10 + 70 + 1002
            scheme: interq-intras                                    | d:x! b:x        | 1153 | 1 + 10 + 70 + a failed ask 70 + 1002
            scheme: interq-intras, masters: dedicated                | d:x a:x         | 153  | 1 + 10 + 70 + 72
            scheme: inters-intraq                                    | c:x a:x         | 73   | c is in a's subset: 1 + 72
            scheme: inters-intraq                                    | b:x a:x         | 23   | b names itself: 1 + 10 + 12
            scheme: inters-intraq                                    | d:x a:x         | 83   | b names d: 1 + 10 + 72
            scheme: inters-intraq                                    | a:x             | 1013 | 1 + 10 + 1002
            scheme: inters-intraq, order: near-first                 | c:x a:x         | 83   | 1 + the group first 10 + 72
            scheme: reference-table                                  | d:x c:x         | 33   | 1 + upper 10 + it asks 10 + 12
            scheme: reference-table                                  | a:x c:x         | 163  | 1 + 10 + root 70 + it asks 10 + 72
            scheme: reference-table                                  | c:x             | 1083 | 1 + 10 + 70 + 1002
            scheme: reference-table                                  | d:x! c:x        | 1023 | 1 + 10 + a failed ask 10 + 1002
            scheme: neighbours-lru, explore: 1                       | b:x a:x         | 1003 | exploring delays nobody
            scheme: neighbours-lru, explore: 1                       | b:x b:y a:x a:y | 13   | b's digest was pulled: 1 + 12
            scheme: neighbours-lfu, explore: 1, reconfigure-after: 1 | b:x a:x         | 1003 | exploring delays nobody
            scheme: neighbours-lfu, explore: 1, reconfigure-after: 1 | c:x c:y a:x a:y | 73   | 1 + 72
            scheme: none, network: {origin: trace}                   | a:x@300         | 301  | 1 + the logged 300
            scheme: none, network: {origin: trace}                   | a:x@300 a:y@100 a:z | 201 | 1 + the mean so far
            scheme: none, network: {service-time: 1500ms}            | a:x a:x         | 2001 | 1 + 500 left of the first + 1500
            scheme: hints, network: {service-time: 5ms}              | b:x a:x         | 28   | 1 + 5 at a + 12 + 5 at b + 5 for the reply
            scheme: icp, down: {proxy: b, from: 1s, until: 9s}       | b:x a:x         | 3003 | 1 + the timeout + 1002
            scheme: icp, down: {proxy: b, from: 1s, until: 9s}       | a:x b:x         | 1003 | b's clients go to the origin
            scheme: none, down: {proxy: a, from: 0.2s, until: 0.4s}  | a:x a:x         | 1003 | a came back empty
            scheme: carp, down: {proxy: b, from: 0s, until: 9s}      | a:B             | 3003 | 1 + the timeout + 1002
            """)
    void takesWhatItDoesOnPaper(String scenario, String requests, long millis, String working) throws IOException {
        String[] steps = requests.split(" ");
        StringBuilder trace = new StringBuilder("time,proxy,method,url,size,version,elapsed_ms\n");
        for (int step = 0; step < steps.length; step++) {
            Matcher parts = Pattern.compile("(\\w):(\\w+)(!?)@?(\\d*)").matcher(steps[step]);
            assertThat(parts.matches()).isTrue();
            trace.append(String.join(
                            ",",
                            Integer.toString(1_700_000_000 + step),
                            parts.group(1),
                            parts.group(2).equals("POST") ? "POST" : "GET",
                            urlOf(parts.group(2)),
                            "2048",
                            parts.group(3).isEmpty() ? "1" : "old",
                            parts.group(4)))
                    .append('\n');
        }
        Files.writeString(folder.resolve("trace.csv"), trace);
        Study study = Fixtures.study("""
                trace: {files: [trace.csv], warm-up: %d requests}
                proxies: {names: [a, b, c, d], groups: 2}
                cache: {size: 1MiB}
                network: {client: 1ms, per-kib: 1ms}
                scenarios: [{name: case, %s}]
                """.formatted(steps.length - 1, scenario), folder);

        long[] counts = new PlainLoop(study).countsOf("case").byProxy().sum();

        assertThat(counts[Counter.REQUESTS.ordinal()]).isOne();
        assertThat(counts[Counter.RESPONSE_MICROS.ordinal()]).as(working).isEqualTo(millis * Units.MILLISECOND);
    }

    @Test
    void theJobSumsThemUp() throws IOException {
        Files.writeString(
                folder.resolve("trace.csv"),
                "time,proxy,url,size,elapsed_ms\n1,a,/x,2048,900\n2,a,/x,2048,5\n3,b,/x,2048,900\n4,b,/x,2048,900\n");

        Results results = Fixtures.run(
                Fixtures.study(
                        "{trace: {files: [trace.csv]}, cache: {size: 1MiB}, scenarios: [{scheme: icp}]}", folder),
                folder.resolve("out"),
                1);

        // A miss takes 10 + 10 + 1000, a remote hit 10 + 10 + 10, and a local one 10. Alone, b's first would take 1010
        // as a's does.
        ScenarioResult icp = results.scenario("icp");
        assertThat(Stream.of(
                                "mean_response_ms",
                                "median_response_ms",
                                "p90_response_ms",
                                "p99_response_ms",
                                "speed_up",
                                "faster_hit_share",
                                "peer_share_gain")
                        .map(icp::number))
                .containsExactly(267.5, 10.0, 1020.0, 1020.0, 1.906542, 0.666667, 0.333333);
        assertThat(icp.served()).containsExactly(new ScenarioResult.Served(1, 0, 1));
        assertThat(icp.nodes())
                .containsExactly(
                        new ScenarioResult.NodeLoad("a", 2, 0, 2, 1), new ScenarioResult.NodeLoad("b", 2, 0, 2, 0));
    }

    private static String urlOf(String object) {
        Signer signer = new Signer();
        Text url = new Text();
        for (int attempt = 0; ; attempt++) {
            url.set("http://example.com/" + object + attempt);
            signer.sign(url);
            long high = signer.high();
            int carpOwner = Stream.of(0, 1, 2, 3)
                    .max((one, other) -> Long.compareUnsigned(Mix.mix(high + one), Mix.mix(high + other)))
                    .orElseThrow();
            Integer wanted = OWNERS.get(object);
            if (wanted == null || (carpOwner == wanted && Long.remainderUnsigned(high, 4) == wanted)) {
                return url.toString();
            }
        }
    }
}
