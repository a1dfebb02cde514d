package org.meshreplay.job.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.report.PaperReport.Verdict;
import org.meshreplay.job.results.ScenarioResult;

class SummaryCachePaperTest {
    /** Half of the requests are local hits, and there is an update for every hundred. */
    @ParameterizedTest
    @CsvSource({
        "100, 8e9, 2e8, 0.049, HOLDS",
        "100, 8e9, 2e8, 0.051, DOES_NOT_HOLD",
        "99, 8e9, 2e8, 0.049, NOT_MEASURED",
        "100, 7e9, 2e8, 0.049, NOT_MEASURED",
        "100, 8e9, 1.9e8, 0.049, NOT_MEASURED"
    })
    void aHundredProxiesAreJudgedOnlyAtThePapersSize(
            int proxies, double cacheBytes, double requests, double falseHits, Verdict expected) {
        Map<String, Double> row = Map.of(
                "proxies",
                (double) proxies,
                "cache_bytes",
                proxies * cacheBytes,
                "requests",
                requests,
                "local_hits",
                requests / 2,
                "false_hits",
                falseHits * requests,
                "updates",
                requests / 100);
        ScenarioResult hundred = new ScenarioResult(
                "hundred",
                "hundred",
                Map.of(),
                Map.of(),
                new HashMap<>(row),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
        assertThat(SummaryCachePaper.scalability()
                        .checkOn(List.of(new Runs(List.of(hundred))), Circumstances.EDITED)
                        .verdict())
                .isEqualTo(expected);
    }
}
