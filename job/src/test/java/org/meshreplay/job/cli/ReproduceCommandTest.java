package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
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
        String said = Reproduction.run(out, "summary-cache", 20_000, 10);
        Results results = resultsIn(out);
        ScenarioResult bloom = results.scenario("bloom load-factor=16");
        double fewer = results.scenario("icp").number("queries") / (bloom.number("queries") + bloom.number("updates"));
        assertThat(claim(said, "Fig. 7")).contains("bloom 16: " + Prose.number(fewer) + " times");
        assertThat(claim(said, "Section V-C")).contains("HOLDS");
        // Caches of a few objects publish to 99 peers at nearly every store, and no proxy sees 10,000 requests.
        assertThat(claim(said, "Section V-F"))
                .contains("DOES NOT HOLD", "nothing is published at 10000 requests")
                .doesNotContain("this trace fills");
        assertThat(Files.readString(out.resolve("report.html"))).contains("Fig. 8: bytes of queries and updates");
    }

    @Test
    void hybrid() {
        // One query to the upper node for each miss, against one to each of five peers.
        String queries = claim(Reproduction.run(out, "hybrid", 10_000, 3), "Table 2");
        assertThat(queries).contains("HOLDS");
        assertThat(Double.parseDouble(queries.replaceAll("(?s).*at 20KB, ([\\d.]+)%.*", "$1")))
                .isCloseTo(20, withinPercentage(5));
    }

    @Test
    void neighboursRanksTheStaticMeshes() throws IOException {
        String said = Reproduction.run(out, "neighbours", 10_000, 7);
        List<String> rising = resultsIn(out).scenarios().stream()
                .filter(scenario -> scenario.family().equals("static"))
                .map(scenario -> scenario.number("remote_hits") / 10_000)
                .sorted()
                .map(Prose::percent)
                .toList();
        assertThat(rising).hasSize(30);
        assertThat(claim(said, "Fig. 3: With 9")).contains("against " + rising.get(15) + " and " + rising.get(29));
        assertThat(claim(said, "Fig. 7")).contains("45 split by size");
    }

    @Test
    void anEditedStudyOnOwnLogsMeasuresWhatItCan() throws IOException {
        // One hit in four requests, which a threshold of 1% cannot lose.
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
        assertThat(claim(said, "Fig. 2: A threshold")).contains("measured  0%", "HOLDS");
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
                .map(results -> results.scenario("icp cache.size=10%").number("hit_ratio"))
                .sorted()
                .map(ratio -> Prose.number(100 * ratio))
                .toList();
        assertThat(said).contains(rising.get(0) + "–" + rising.get(1) + "%", "with 2 seeds");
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
