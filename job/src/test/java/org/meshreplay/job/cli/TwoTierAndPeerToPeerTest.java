package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.job.cli.Reproduction.claim;
import static org.meshreplay.job.cli.Reproduction.resultsIn;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Prose;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;

/** The two papers' claims find their scenarios, and read from them the figures that they name. */
class TwoTierAndPeerToPeerTest {
    @TempDir
    Path out;

    @Test
    void twoTierTakesTableOneFromItsSecondStudy() throws IOException {
        String said = Reproduction.run(out, "two-tier --set trace.generate.rate=2", 10_000, 16);

        double icpBytes = resultsIn(out.resolve("two-tier-2"))
                .scenario("w2 icp proxies.count=30")
                .number("control_bytes_per_request");
        assertThat(claim(said, "Table 1: At 30 nodes, the hybrids")).contains("ICP: " + Prose.number(icpBytes));
        double slowTenth =
                resultsIn(out).scenario("wide dedicated network.far=300ms").number("p90_response_ms");
        assertThat(claim(said, "Table 3: Under heavy load"))
                .contains("measured  " + Prose.number(slowTenth / 1_000) + " s,");
    }

    @Test
    void peerToPeerTakesItsSpeedUpOverCacheableRequests() throws IOException {
        String said = Reproduction.run(out, "peer-to-peer --set trace.generate.workload=campus", 5_000, 13);

        Results results = resultsIn(out);
        ScenarioResult pastry = results.scenario("host pastry");
        ScenarioResult alone = results.scenario("host no sharing");
        double uncacheable = alone.classes().stream()
                .filter(any -> !any.name().equals("cacheable"))
                .mapToLong(ScenarioResult.ByClass::responseMicros)
                .sum();
        double speedUp =
                (alone.number("response_micros") - uncacheable) / (pastry.number("response_micros") - uncacheable);
        assertThat(speedUp).isLessThan(pastry.number("speed_up"));
        assertThat(claim(said, "Table 6: Pastry")).contains("measured  pastry: " + Prose.number(speedUp));
    }
}
