package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.Meshreplay;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Study;

class RunCommandTest {
    @TempDir
    Path folder;

    @Test
    void unreadableLinesAreCountedAndListedAndTextStaysText() throws IOException {
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                "time,proxy,url,size\n1,=cmd(),/x,100\n2,b,/x,many\n3,\"b,2\",/x,100\n4,b,/y,5000\n");

        Invocation run = Invocation.of("run", "--trace", log, "--set", "cache.size=1MiB", "--out", out())
                .assertSucceeded();

        assertThat(run.out())
                .contains("3 requests at 3 proxies", "1 line was rejected")
                .containsPattern("icp +33.33% +1.92% ");
        assertThat(out().resolve("rejected.csv")).content().contains("log.csv,3,", "many");
        assertThat(out().resolve("proxies.csv")).content().contains("\nicp,'=cmd(),", "\nicp,\"b,2\",");
        assertThat(new ObjectMapper()
                        .readTree(out().resolve("results.json").toFile())
                        .at("/1/remote_hits")
                        .asInt())
                .isOne();
    }

    @Test
    void trafficIsCountedBetweenProxiesOrInALargeFleetBetweenGroups() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "time,proxy,url,size\n1,=a,/x,100\n2,b,/x,100\n");
        String scenarios =
                "scenarios=[{scheme: icp}, {scheme: geo}, {name: many, scheme: icp, proxies: {assign: round-robin, count: 100, groups: 2}}]";

        Invocation.of("run", "--trace", log, "--set", "cache.size=1MiB", "--set", scenarios, "--out", out())
                .assertSucceeded();

        assertThat(out().resolve("traffic.csv")).hasContent("""
                scenario,sender,receiver,kind,messages,bytes,format_version
                icp,'=a,b,query,1,70,1
                icp,'=a,b,reply,1,70,1
                icp,b,'=a,query,1,70,1
                icp,b,'=a,reply,1,70,1
                geo,'=a,b,reply,1,70,1
                geo,'=a,*,query,1,70,1
                geo,b,*,query,1,70,1
                many,group 0,group 0,query,98,6860,1
                many,group 0,group 0,reply,98,6860,1
                many,group 0,group 1,query,100,7000,1
                many,group 1,group 0,reply,100,7000,1
                """);
    }

    @Test
    void beladyKeepsWhatItsOwnCacheNeedsFirst() throws IOException {
        // Each cache has room for two. At proxy a, /z evicts /y, although another proxy needs /y before a needs /x.
        Path log = Files.writeString(
                folder.resolve("log.csv"),
                "time,proxy,url,size\n1,a,/x,1\n2,a,/y,1\n3,a,/z,1\n4,b,/y,1\n5,a,/x,1\n6,a,/y,1\n");

        Invocation.of(
                        "run",
                        "--trace",
                        log,
                        "--set",
                        "cache={size: 2, policy: [lru, belady]}",
                        "--set",
                        "scenarios=[{scheme: none}]",
                        "--out",
                        out())
                .assertSucceeded();

        assertThat(Meshreplay.results(out()).scenarios())
                .extracting(scenario -> scenario.count("local_hits"))
                .containsExactly(0L, 1L);
    }

    @Test
    void overfullSummariesGetAWarningWhichAutoMends() throws IOException {
        Path log = Files.write(
                folder.resolve("log.csv"),
                Stream.concat(
                                Stream.of("time,proxy,url,size", "0,0,/never-stored,900000"),
                                IntStream.range(0, 4_000)
                                        .mapToObj(line ->
                                                line + "," + line % 2 + ",/" + line + "," + (line % 4 < 2 ? 50 : 150)))
                        .toList());
        String scenarios =
                "scenarios=[{name: usual, scheme: summary}, {name: auto, scheme: summary, average-object: auto}]";

        Invocation run = Invocation.of(
                        "run", "--trace", log, "--set", "cache.size=64KiB", "--set", scenarios, "--out", out())
                .assertSucceeded();

        Results results = Meshreplay.results(out());
        assertThat(results.warnings())
                .singleElement()
                .asString()
                .contains("scenario `usual` are overfull", "one for every 100 bytes");
        assertThat(run.out() + run.err()).contains("are overfull");
        assertThat(results.scenario("auto").settings()).containsEntry("average-object", "100");
        assertThat(results.scenario("auto").count("false_hits"))
                .isLessThan(results.scenario("usual").count("false_hits") / 50);
    }

    @Test
    void earlierResultsSurviveAFailedRunAndAreWhollyReplacedByAGoodOne() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "time,url,size\n1,/x,100\nbroken\n2,/x,100\n");
        Invocation.of("run", "--trace", log, "--out", out()).assertSucceeded();
        String before = Files.readString(out().resolve("results.csv"));

        Invocation.of(
                        "run",
                        "--trace",
                        log,
                        "--set",
                        "trace.sample=0.0001%",
                        "--set",
                        "proxies.names=[other]",
                        "--out",
                        out())
                .assertRefused("no requests");
        assertThat(out().resolve("results.csv")).hasContent(before);
        assertThat(out().resolve("rejected.csv")).exists();

        Files.writeString(log, "time,url,size\n1,/x,100\n");
        Invocation.of("run", "--trace", log, "--out", out()).assertSucceeded();
        assertThat(out().resolve("rejected.csv")).doesNotExist();
        assertThat(Invocation.of("run", "--trace", log, "--out", out(), "--resume")
                        .assertSucceeded()
                        .err())
                .contains("nothing to resume");
        Files.writeString(log, "time,url,size\n1,/x,100\n2,/y,100\n");
        assertThat(Invocation.of("run", "--trace", log, "--out", out(), "--resume")
                        .assertSucceeded()
                        .out())
                .contains("2 requests");
    }

    @Test
    void aGeneratedFileAndItsConversionReplayAsTheWorkloadDoes() throws IOException {
        Path file = folder.resolve("zipf.csv.gz");
        Invocation.of(
                        "generate",
                        "--workload",
                        "zipf",
                        "--requests",
                        50_000,
                        "--objects",
                        9_000,
                        "--proxies",
                        5,
                        "--seed",
                        3,
                        "--out",
                        file)
                .assertSucceeded();
        Path converted = Files.writeString(
                folder.resolve("converted.csv"),
                Invocation.of("convert", file).assertSucceeded().out());

        Results direct = Fixtures.run(
                Fixtures.study(
                        "trace: {generate: {workload: zipf, requests: 50000, objects: 9000, proxies: 5, seed: 3}}",
                        folder),
                folder.resolve("direct"),
                3);
        Results ofFile = Fixtures.run(Study.ofLogs(List.of(converted.toString()), "--trace", List.of()), out(), 1);

        assertThat(direct.scenario("summary").count("remote_hits")).isPositive();
        assertThat(ofFile.scenario("summary").row())
                .isEqualTo(direct.scenario("summary").row());
    }

    @Test
    void oneStudyComparesHostsSubnetsAndACentralCache() throws IOException {
        Files.writeString(folder.resolve("log.csv"), """
                time,client,url,size,class
                1,10.1.1.1,/x,100,
                2,10.1.1.2,/x,100,
                3,10.1.2.1,/x,100,
                4,10.2.1.1,/x,100,
                5,10.2.1.1,/y,100,personalised
                """);

        Results results = Fixtures.run(Fixtures.study("""
                trace: {files: [log.csv]}
                cache: {size: 1KB}
                scenarios:
                - {name: by, scheme: icp, proxies: {assign: subnet, prefix: [32, 24, 0]}}
                - {name: geo, scheme: geo, proxies: {assign: subnet, prefix: 32, groups: /16}}
                - name: mapped
                  scheme: icp
                  peers: {north: [south]}
                  proxies: {assign: map, ranges: {north: [10.1.1.0/24]}, others: south, groups: {one: [north], two: [south]}}
                  cache: {sizes: {south: 50}}
                - {name: dealt, scheme: icp, proxies: {split: 2}}
                """, folder), out(), 2);

        assertThat(results.scenarios().stream()
                        .map(scenario -> scenario.name() + " "
                                + Stream.of("proxies", "local_hits", "remote_hits", "queries")
                                        .map(scenario::count)
                                        .toList()))
                .containsExactly(
                        "by proxies.prefix=32 [4, 0, 3, 12]",
                        "by proxies.prefix=24 [3, 1, 2, 6]",
                        "by proxies.prefix=0 [1, 3, 0, 0]",
                        "geo [4, 0, 2, 3]",
                        "mapped [2, 1, 0, 1]",
                        "dealt [2, 2, 1, 2]");
        assertThat(results.scenario("mapped").count("inter_group_bytes")).isEqualTo(140);
        assertThat(out().resolve("classes.csv"))
                .content()
                .contains("geo,cacheable,4,0,2,2,400,0,200", "geo,personalised,1,0,0,1,100,0,0");
    }

    @Test
    void aSampleSaysThatItIsAnEstimateAndIsNearTheFullReplay() throws IOException {
        String study =
                "{trace: {generate: {requests: 400000, objects: 100000, skew: 0.5, proxies: 2}}, cache: {size: 100MB}, scenarios: [{scheme: icp}]}";

        ScenarioResult full =
                Fixtures.run(Fixtures.study(study, folder), out(), 1).scenario("icp");
        Results sampled = Fixtures.run(Fixtures.study(study, folder, "trace.sample=10%"), out(), 1);

        assertThat(sampled.warnings()).anyMatch(warning -> warning.startsWith("These are estimates from 10%"));
        assertThat(sampled.scenario("icp").row())
                .containsEntry("estimate", true)
                .containsEntry("cache_bytes", 20_000_000L);
        assertThat(sampled.scenario("icp").number("hit_ratio"))
                .isBetween(full.number("hit_ratio") - 0.02, full.number("hit_ratio") + 0.02);
    }

    @Test
    void warnsOfLogsThatWouldMislead() throws IOException {
        Path logs = Files.createDirectory(folder.resolve("logs"));
        for (String name : List.of("p1.log.1", "p1.log.1.copy")) {
            Files.writeString(logs.resolve(name), "time,url,size\n1,cdn.example.com/x,100\n2,cdn.example.com/y,100\n");
        }

        Results results = Fixtures.run(
                Study.ofLogs(List.of(logs.toString()), "--trace", List.of("scenarios=[{scheme: tuxedo}]")), out(), 1);

        assertThat(String.join("\n", results.warnings()))
                .contains("seem to hold the same requests", "no host", "only one proxy");
    }

    @Test
    void theProgressLineHasTheRateAndTheTimeLeft() {
        assertThat(ProgressBar.line(25_000_000, 100_000_000, 1e6))
                .isEqualTo("[######                  ]  25%  25.0M requests  1.0M/s  1:15 left");
    }

    private Path out() {
        return folder.resolve("out 100%20 #1");
    }
}
