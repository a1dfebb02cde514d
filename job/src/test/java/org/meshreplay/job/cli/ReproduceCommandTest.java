package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.job.cli.Reproduction.claim;
import static org.meshreplay.job.cli.Reproduction.resultsIn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Prose;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;

/** Each paper on a short trace. What holds only at full length is in the manual, and is not asserted here. */
class ReproduceCommandTest {
    @TempDir
    Path out;

    @Test
    void summaryCache() throws IOException {
        String said = Reproduction.run(out, "summary-cache", 20_000, 15);
        Results results = resultsIn(out);
        ScenarioResult bloom = results.scenario("bloom load-factor=16");
        double icp = results.scenario("icp").number("queries");
        double papers = bloom.number("remote_hits") + bloom.number("false_hits") + bloom.number("stale_hits");
        assertThat(papers).isLessThan(bloom.number("queries"));
        assertThat(claim(said, "Fig. 7"))
                .contains("bloom 16: " + Prose.number(icp / (papers + bloom.number("updates"))) + " times ("
                        + Prose.number(icp / (bloom.number("queries") + bloom.number("updates"))) + " times with");
        assertThat(claim(said, "Section V-C")).contains("HOLDS (follows from arithmetic)");
        assertThat(claim(said, "Section V-F")).contains("NOT MEASURED", "the paper's size");
        assertThat(said).contains("Follows from arithmetic: holds ");

        // The benchmark keeps its length. Each miss is 3 queries and 3 replies, counted at both ends, among 4 proxies.
        ScenarioResult benchmark = resultsIn(out.resolve("wisconsin-25")).scenario("icp at 25%");
        assertThat(benchmark.count("requests")).isEqualTo(24_000);
        assertThat(claim(said, "Table II: ICP"))
                .contains("25% hits: 54,159", "25% hits: " + Prose.number(3 * benchmark.number("origin_fetches")));
        assertThat(Files.readString(out.resolve("report.html"))).contains("Fig. 8: bytes of queries and updates");
    }

    @Test
    void neighboursRanksTheStaticMeshesAndFollowsBo2() throws IOException {
        String said = Reproduction.run(
                out, "neighbours --set trace.generate.objects=30000 --set trace.generate.rate=0.1", 10_000, 11);
        Results results = resultsIn(out);
        List<String> rising = results.scenarios().stream()
                .filter(scenario -> scenario.family().equals("static"))
                .map(scenario -> scenario.number("remote_hits") / 10_000)
                .sorted()
                .map(Prose::percent)
                .toList();
        assertThat(rising).hasSize(30);
        assertThat(claim(said, "Fig. 3: LRU beats")).contains("against " + rising.get(15) + " and " + rising.get(29));
        assertThat(claim(said, "Fig. 7")).contains("split by size");
        double saving = 1 - digestsAfterFourHours(results, "lfu") / digestsAfterFourHours(results, "lru");
        assertThat(claim(said, "Fig. 8")).contains("unsplit: " + Prose.percent(saving) + " fewer");
        assertThat(claim(said, "Fig. 11: Under LRU"))
                .contains("proxy-01 sends "
                        + results.scenario("lru").nodes().get(1).served() + " and");
    }

    private static double digestsAfterFourHours(Results results, String scenario) {
        return results.scenario(scenario).timeline().stream()
                .skip(4)
                .mapToDouble(hour -> hour.counts()[results.counters().indexOf("updates")])
                .sum();
    }

    @Test
    void anEditedStudyOnOwnLogsMeasuresWhatItCan() throws IOException {
        // One hit in four requests, which a threshold of 1% cannot lose, so the loss is below the paper's.
        Path log = Files.writeString(
                out.resolve("own log.csv"), "time,url,size,proxy\n1,/a,5,p\n2,/a,5,q\n3,/b,5,p\n4,/c,5,q\n");
        Path study = Files.writeString(out.resolve("edited.yaml"), """
                trace: {generate: {workload: dec}}
                cache: {size: 1MB}
                scenarios:
                  - {name: icp, scheme: icp}
                  - {name: delayed, scheme: summary, summary: exact, update: [1%]}
                """);
        String said = Invocation.typed(
                        "reproduce summary-cache --study", study, "--trace", log, "--out", out.resolve("own"))
                .success();
        assertThat(resultsIn(out.resolve("own")).trace().requests()).isEqualTo(4);
        assertThat(claim(said, "Fig. 2: A threshold")).contains("measured  0%", "DOES NOT HOLD");
        assertThat(claim(said, "Table II: ICP")).contains("NOT MEASURED", "not run with your own trace");
        assertThat(claim(said, "Fig. 1")).contains("NOT MEASURED", "`simple`");
        assertThat(said).contains("departs from the shipped set-up");
    }

    @Test
    void seedsCountUpFromTheStudysAndTheirFiguresBecomeARange() throws IOException {
        String said = Invocation.typed(
                        "reproduce hybrid --seeds 2 --set trace.generate.requests=5000 --set trace.generate.seed=7 --out",
                        out)
                .success();
        Results second = resultsIn(out.resolve("seed-8"));
        assertThat(second.study()).contains("seed: 8");
        List<String> rising = Stream.of(resultsIn(out), second)
                .map(results -> results.scenario("icp cache.size=10%").number("mean_response_ms"))
                .sorted()
                .map(Prose::number)
                .toList();
        assertThat(said).contains(rising.get(0) + "–" + rising.get(1) + " ms", "with 2 seeds");
        // One query to the upper node for each miss, against one to each of five peers.
        assertThat(claim(said, "Table 2"))
                .contains("HOLDS")
                .containsPattern("at 20KB, [^(]+\\(20[^ ]*% of the queries");
    }

    @Test
    void ownLogsGetThePapersShareOfTheirFootprint() throws IOException {
        Path log = Files.writeString(out.resolve("log.csv"), "time,url,size,proxy\n1,/a,1000,p\n2,/a,1000,q\n");
        Invocation.typed(
                        "reproduce neighbours --set",
                        "scenarios=[{name: lru, scheme: neighbours-lru}]",
                        "--trace",
                        log,
                        "--out",
                        out.resolve("own"))
                .success();
        assertThat(resultsIn(out.resolve("own")).scenario("lru").count("cache_bytes"))
                .isEqualTo(200);
    }

    @Test
    void logsHaveNoSeeds() throws IOException {
        Path log = Files.writeString(out.resolve("log.csv"), "time,url,size,proxy\n1,/a,5,p\n");
        assertThat(Invocation.typed("reproduce hybrid --seeds 2 --trace", log).refusal())
                .contains("--seeds", "only a generated trace has a seed", "Remove it.");
        assertThat(Invocation.typed("reproduce hybrid --seeds 0").refusal()).contains("--seeds", "from 1 to 100");
    }

    @Test
    void anUnknownPaperIsTheUsersFault() {
        assertThat(Invocation.typed("reproduce neighbors").refusal()).contains("the nearest is neighbours");
    }
}
