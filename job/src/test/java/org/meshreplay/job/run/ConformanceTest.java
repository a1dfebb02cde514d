package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.count.Counter;

class ConformanceTest {
    private static final List<String> STUDIES = List.of(
            "summary-cache",
            "sizing",
            "round-robin",
            "hierarchy",
            "neighbours",
            "peer-to-peer",
            "two-tier",
            "additions");

    @TempDir
    Path out;

    static Stream<Arguments> studies() {
        return STUDIES.stream()
                .flatMap(study -> Stream.of(1, 2, 3).map(parallelism -> Arguments.of(study, parallelism)));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void matchesEveryExpectedCount(String study, int parallelism) throws IOException {
        Fixtures.run(Study.read(Fixtures.CONFORMANCE.resolve(study + ".yaml").toString(), List.of()), out, parallelism);

        Fixtures.assertCounts(Fixtures.CONFORMANCE.resolve(study + ".expected.csv"), out);
        for (String finer : List.of("proxies.csv", "timeline.csv")) {
            assertAddsUp(Fixtures.rows(out.resolve(finer)));
        }
    }

    @Test
    void golombSummariesMatchUnderTheJoinedPlanToo() throws IOException {
        Fixtures.run(
                Study.read(Fixtures.CONFORMANCE.resolve("additions.yaml").toString(), List.of("engine.plan=joined")),
                out,
                2);

        Fixtures.assertCounts(Fixtures.CONFORMANCE.resolve("additions.expected.csv"), out);
    }

    @Test
    void theFilledInStudyGivesTheSameCounts(@TempDir Path again) throws IOException {
        Fixtures.run(
                Study.read(Fixtures.CONFORMANCE.resolve("peer-to-peer.yaml").toString(), List.of()), out, 1);
        Fixtures.run(Study.read(out.resolve("study.resolved.yaml").toString(), List.of()), again, 1);

        Fixtures.assertCounts(Fixtures.CONFORMANCE.resolve("peer-to-peer.expected.csv"), again);
    }

    @Test
    void writesEveryMessageThatItCounts() throws IOException {
        Results results = Fixtures.run(
                Study.read(Fixtures.CONFORMANCE.resolve("two-tier.yaml").toString(), List.of("output.messages=true")),
                out,
                2);

        Fixtures.assertCounts(Fixtures.CONFORMANCE.resolve("two-tier.expected.csv"), out);
        Map<String, Long> sums = new HashMap<>();
        try (Stream<Path> parts = Files.list(out.resolve("messages").resolve(results.run()))) {
            for (Path part : parts.toList()) {
                for (Map<String, String> message : Fixtures.rows(part)) {
                    sums.merge(message.get("scenario") + message.get("kind"), 1L, Long::sum);
                    sums.merge(message.get("scenario"), Long.valueOf(message.get("bytes")), Long::sum);
                }
            }
        }
        for (ScenarioResult scenario : results.scenarios()) {
            Map.of("query", "queries", "reply", "replies", "update", "updates")
                    .forEach((kind, column) -> assertThat(sums.getOrDefault(scenario.name() + kind, 0L))
                            .isEqualTo(scenario.count(column)));
            assertThat(sums.get(scenario.name()))
                    .isEqualTo(scenario.count("query_bytes") + scenario.count("update_bytes"));
        }
    }

    private void assertAddsUp(List<Map<String, String>> finer) throws IOException {
        for (Map<String, String> total : Fixtures.rows(out.resolve("results.csv"))) {
            for (Counter counter : Counter.ALL) {
                long sum = finer.stream()
                        .filter(row -> row.get("scenario").equals(total.get("scenario")))
                        .mapToLong(row -> Long.parseLong(row.get(counter.column())))
                        .sum();
                assertThat(sum)
                        .as(total.get("scenario") + " " + counter)
                        .isEqualTo(Long.parseLong(total.get(counter.column())));
            }
        }
    }
}
