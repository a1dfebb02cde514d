package org.meshreplay.job.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.study.Study;

class SampleTest {
    private static final String CDN = """
            trace: {generate: {workload: cdn, requests: 20000, proxies: 4, rate: 100}, warm-up: 20s}
            cache: {like: nginx, size: 4MiB, lock: 5s, slice: 256KiB}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {20_000, 5_000})
    void replaysExactlyAsTheJobDoesAndGivesEachOriginRequestOneCause(int requests) throws IOException {
        FleetStudy fleet = fleetOf(CDN);
        Sample sample = Sample.draw(fleet, requests, RunListener.SILENT);
        List<Setup> setups = Stream.of("none", "shard", "shield", "summary")
                .map(scheme -> fleet.today().under(Map.of("scheme", scheme)).named(scheme))
                .toList();
        Results job = Fixtures.run(fleet.study(setups, "trace.sample=" + sample.share()), folder, 2);
        List<ScenarioResult> replayed = sample.replay(setups);
        for (int at = 0; at < setups.size(); at++) {
            ScenarioResult exact = job.scenario(setups.get(at).name());
            assertThat(countsOf(replayed.get(at))).isEqualTo(countsOf(exact));
            assertThat(Misses.sumOf(sample.explain(setups.get(at)).byCause()))
                    .isEqualTo(new Misses.Burden(exact.count("origin_requests"), exact.count("origin_bytes")));
        }
    }

    @Test
    void tellsEachCause() throws IOException {
        Files.writeString(folder.resolve("log.csv"), """
                time,proxy,method,url,size,version,ttl,upstream_ms
                0,p,GET,http://a.example/x/1,600,v1,100,500
                0.1,q,GET,http://a.example/x/1,600,v1,100,500
                2,r,GET,http://a.example/x/1,600,v1,100,500
                200,p,GET,http://a.example/x/1,600,v1,100,500
                400,p,GET,http://a.example/x/1,600,v2,100,500
                402,p,GET,http://a.example/x/2,600,v1,100,500
                404,p,GET,http://a.example/x/1,600,v2,100,500
                406,p,GET,http://b.example/big,5000,v1,100,500
                408,p,GET,http://b.example/big,5000,v1,100,500
                410,p,POST,http://b.example/form,10,,,500
                """);
        FleetStudy fleet = fleetOf("{trace: {files: [log.csv]}, cache: {like: varnish, overhead: 0, size: 1000}}");
        Misses misses = Sample.draw(fleet, 100, RunListener.SILENT).explain(fleet.today());
        Misses.Burden one = new Misses.Burden(1, 600);
        assertThat(misses.byPlace())
                .isEqualTo(Map.of(
                        "a.example/x/",
                        Map.of(
                                "first request in the fleet",
                                one.plus(one),
                                "already in flight",
                                one,
                                "held by a peer",
                                one,
                                "expired",
                                one,
                                "changed",
                                one,
                                "evicted",
                                one),
                        "b.example/",
                        Map.of(
                                "first request in the fleet",
                                new Misses.Burden(1, 5000),
                                "not admitted",
                                new Misses.Burden(1, 5000),
                                "uncacheable: non-get",
                                new Misses.Burden(1, 10))));
    }

    private FleetStudy fleetOf(String study) throws IOException {
        return FleetStudy.of(more -> Study.parse(study, "study.yaml", folder.toString(), more));
    }

    private static List<String> countsOf(ScenarioResult result) {
        return result.proxies().stream()
                .map(proxy -> Arrays.toString(proxy.counts()))
                .toList();
    }
}
