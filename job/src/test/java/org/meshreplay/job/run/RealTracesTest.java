package org.meshreplay.job.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.scheme.Schemes;
import org.meshreplay.testing.SharedData;

/** Real traces, and what real programs did with them. */
class RealTracesTest {
    @TempDir
    Path out;

    @Test
    void replaysSixMonthsOfBostonUniversity() throws IOException {
        Fixtures.run(Study.read(SharedData.path("traces/boston-1995.yaml").toString(), List.of()), out, 2);

        Fixtures.assertCounts(SharedData.path("traces/boston-1995.expected.csv"), out);
    }

    @Test
    void replaysNasaWithNoOption() throws IOException {
        Results results = Fixtures.run(
                Study.ofLogs(
                        List.of(SharedData.path("traces/nasa-1995-08-01.tsv").toString()), "--trace", List.of()),
                out,
                1);

        assertThat(results.trace().rejected()).isZero();
        assertThat(results.scenario("summary").count("requests")).isEqualTo(30_969);
        assertThat(results.scenario("summary").count("local_hits")).isPositive();
    }

    /** The miss ratios are those of libCacheSim's commit aa0fc40. docs/model.md explains the three that are left out. */
    @Test
    void theLaterPoliciesAreWithinAPointOfLibCacheSim() throws IOException {
        List<Long> sizes = List.of(512_000L, 10L << 20, 100L << 20, 1L << 30);
        Map<String, double[]> missRatios = Map.of(
                "arc",
                new double[] {0.8521, 0.8254, 0.8012, 0.5688},
                "2q",
                new double[] {0.8556, 0.8306, 0.8148, 0.6329},
                "slru",
                new double[] {0.8528, 0.8238, 0.8039, 0.5060},
                "lirs",
                new double[] {Double.NaN, 0.8270, 0.7981, 0.4735},
                "belady",
                new double[] {0.8368, 0.8122, 0.7215, 0.4301},
                "lfuda",
                new double[] {Double.NaN, 0.8272, 0.8172, Double.NaN});
        String study =
                "{trace: {files: [cloudPhysicsIO.oracleGeneral.bin]}, cache: {stale: never, policy: %s, size: %s}, scenarios: [{scheme: none}]}";

        Results results = Fixtures.run(
                Fixtures.study(study.formatted(missRatios.keySet(), sizes), SharedData.path("traces/libcachesim")),
                out,
                2);

        missRatios.forEach((policy, theirs) -> IntStream.range(0, sizes.size())
                .filter(size -> !Double.isNaN(theirs[size]))
                .forEach(size -> assertThat(1
                                - results.scenario("none cache.policy=" + policy + " cache.size=" + sizes.get(size))
                                        .number("hit_ratio"))
                        .as(policy)
                        .isBetween(theirs[size] - 0.01, theirs[size] + 0.01)));
    }

    @Test
    void evictsAsLibCacheSimDoes() throws IOException {
        Results results = Fixtures.run(Fixtures.study("""
                trace: {files: [cloudPhysicsIO.oracleGeneral.bin]}
                cache:
                  stale: never
                  policy: [lru, fifo, lfu, clock, sieve, s3-fifo, gdsf]
                  size: [512000, 10485760, 104857600, 1073741824]
                scenarios: [{scheme: none}]
                """, SharedData.path("traces/libcachesim")), out, 2);

        List<Map<String, String>> expected = Fixtures.rows(SharedData.path("traces/libcachesim/counts.csv"));
        assertThat(expected).hasSize(28).allSatisfy(row -> {
            ScenarioResult ours =
                    results.scenario("none cache.policy=" + row.get("policy") + " cache.size=" + row.get("size"));
            assertThat(List.of(
                            ours.count("requests"),
                            ours.count("origin_fetches"),
                            ours.count("bytes"),
                            ours.count("bytes") - ours.count("local_hit_bytes")))
                    .isEqualTo(Stream.of("requests", "origin_fetches", "bytes", "origin_bytes")
                            .map(column -> Long.valueOf(row.get(column)))
                            .toList());
        });
    }

    @Test
    void predictsSquidsOriginFetches() throws IOException {
        Results results = Fixtures.run(
                Study.read(Fixtures.SQUID_MESH.resolve("study.yaml").toString(), List.of()), out, 2);

        assertThat(Fixtures.rows(Fixtures.REAL_SQUIDS.resolve("observed.csv")))
                .hasSize(5)
                .allSatisfy(observed -> {
                    ScenarioResult predicted = results.scenario(observed.get("scenario"));
                    assertThat(predicted.count("requests")).isEqualTo(Long.parseLong(observed.get("requests")));
                    assertThat(predicted.count("origin_fetches"))
                            .isCloseTo(Long.parseLong(observed.get("origin_fetches")), withinPercentage(3.5));
                });
    }

    @Test
    void choosesTheOwnersThatSquidChose() throws IOException {
        assertThat(Fixtures.rows(Fixtures.REAL_SQUIDS.resolve("carp-vectors.csv")))
                .hasSize(600)
                .allSatisfy(vector -> {
                    List<String[]> members = Stream.of(vector.get("members").split(";"))
                            .map(member -> member.split("="))
                            .toList();
                    List<String> names =
                            members.stream().map(member -> member[0]).toList();
                    Options options = Options.of(
                            "carp",
                            Map.of(
                                    "scheme",
                                    "carp",
                                    "hash",
                                    "squid",
                                    "weights",
                                    members.stream().map(member -> member[1]).toList()));
                    Scheme carp = options.get(Schemes.OPTION).reader().apply(options, RandomStudy.siteOf(names));
                    byte[] url = vector.get("url").getBytes(UTF_8);

                    assertThat(names.get(((Placement.ByUrl) carp.placement()).ownerOf(url, 0, url.length)))
                            .isEqualTo(vector.get("chosen"));
                });
    }
}
