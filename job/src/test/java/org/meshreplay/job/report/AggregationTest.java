package org.meshreplay.job.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.meshreplay.job.results.ScenarioResult;

/** A large run's charts keep its totals, at a bounded size. */
class AggregationTest {
    private static final int PROXIES = 1_000;
    private static final int WINDOWS = 20_000;
    private static final ScenarioResult LARGE = large();

    @Test
    void mergedWindowsWeighTheirRequests() {
        Timeline timeline = new Timeline(Runs.of("run", "complete", 1, List.of(LARGE)), 400);
        assertThat(timeline.axis().step()).isEqualTo(60);
        assertThat(timeline.axis().starts()).hasSize(334).startsWith(0, 60);
        assertThat(timeline.seriesOf(LARGE).hitRatio()).hasSize(334).containsOnly(0.1f);
    }

    @Test
    void theGridKeepsEveryHitAndKeepsParentsApart() {
        ServedGrid grid = ServedGrid.of(LARGE, 40);
        assertThat(grid.labels()).hasSize(41).startsWith("n0 … n24").endsWith("n975 … n999", "n1000");
        assertThat(grid.hits().length).isEqualTo(40);
        assertThat(Stream.of(grid.hits())).allSatisfy(row -> {
            assertThat(row[40]).isEqualTo(50);
            assertThat(LongStream.of(row).sum()).isEqualTo(75);
        });
        assertThat(grid.busiest()).isEqualTo("n1000");
    }

    @Test
    void theThinnedCurveHasOnlyTruePoints() {
        ResponseCurve curve = ResponseCurve.of(LARGE.responseTimes(), 100);
        assertThat(curve.ms()).hasSizeBetween(90, 110).endsWith(BigDecimal.valueOf(5_000));
        for (int at = 0; at < curve.ms().size(); at++) {
            assertThat(curve.share().get(at))
                    .isEqualTo((float) (curve.ms().get(at).doubleValue() / 5_000));
        }
    }

    @Test
    void twoHundredLargeScenariosFitInTwoMegabytes() throws IOException {
        assertThat(Html.offline(Page.of(Runs.of("run", "complete", 1, Collections.nCopies(200, LARGE)))).length)
                .isLessThan(2_000_000);
    }

    /** The proxies have one parent. Windows take turns at one hit in one request, and none in nine. */
    private static ScenarioResult large() {
        ScenarioResult small = Runs.scenario("large", "hierarchy", 100, 0, Map.of());
        List<String> nodes =
                IntStream.rangeClosed(0, PROXIES).mapToObj(node -> "n" + node).toList();
        return new ScenarioResult(
                small.name(),
                small.family(),
                small.swept(),
                small.settings(),
                small.row(),
                Collections.nCopies(PROXIES, small.proxies().get(0)),
                IntStream.range(0, WINDOWS)
                        .mapToObj(at -> new ScenarioResult.Window(
                                BigDecimal.valueOf(at), at % 2 == 0 ? Runs.counts(1, 1) : Runs.counts(9, 0)))
                        .toList(),
                List.of(),
                IntStream.rangeClosed(0, PROXIES)
                        .mapToObj(node -> new ScenarioResult.NodeLoad(
                                nodes.get(node), 0, 0, 0, node == PROXIES ? 2 * PROXIES : 1))
                        .toList(),
                nodes,
                IntStream.range(0, PROXIES)
                        .boxed()
                        .flatMap(asker -> Stream.of(
                                new ScenarioResult.Served(asker, PROXIES, 2),
                                new ScenarioResult.Served(asker, (asker + 1) % PROXIES, 1)))
                        .toList(),
                IntStream.rangeClosed(1, 5_000)
                        .mapToObj(ms -> new ScenarioResult.Bucket(BigDecimal.valueOf(ms), 1))
                        .toList());
    }
}
