package org.meshreplay.job.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.job.report.Runs.scenario;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;

class AnswerTest {
    private static final ScenarioResult ALONE = scenario("alone", "none", 200, 0, Map.of());

    @Test
    void namesTheMostHitsAndTheCheapestThatComesClose() {
        Answer answer = answer(
                ALONE,
                scenario("icp", "icp", 400, 20_000, Map.of()),
                scenario("close", "summary", 390, 1_000, Map.of()),
                scenario("far", "summary", 300, 10, Map.of()),
                scenario("central", "global", 900, 0, Map.of()));
        assertThat(answer.headline()).isEqualTo("Sharing pays here: it saves up to 25.0% of origin requests.");
        assertThat(answer.named()).containsExactly("close", "icp", "alone", "central");
        assertThat(String.join(" ", answer.sentences()))
                .contains("“icp” has the most hits: 40.0% of requests, against 20.0%")
                .contains("“close” keeps 95.0% of that gain for 1.00 messages")
                .contains("100 ms with “close”, and 125 ms without")
                .contains("“central” reaches 90.0% with one central cache. That is a yardstick");
        assertThat(answer.caveats()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "150, 1.2, Sharing does not pay here",
        "207, 1.2, Sharing does not pay here",
        "220, 1.2, Sharing gains little here: it saves up to 2.5%",
        "400, 0.9, 'Sharing saves up to 25.0% of origin requests here, but slows responses'"
    })
    void saysWhenSharingIsNotWorthIt(long hits, double speedUp, String headline) {
        assertThat(answer(ALONE, scenario("icp", "icp", hits, 100, Map.of("speed_up", speedUp)))
                        .headline())
                .startsWith(headline);
    }

    @Test
    void doesNotCreditSharingWithALargerCache() {
        Answer answer = answer(ALONE, scenario("icp", "icp", 400, 100, Map.of("size", "1GiB")));
        assertThat(answer.headline()).isEqualTo("“icp” has the highest hit ratio, 40.0%.");
        assertThat(answer.sentences()).anyMatch(sentence -> sentence.contains("differ in their caches"));
    }

    @Test
    void judgesEachSetUpByItsOwnBaseline() {
        Answer answer = answer(
                ALONE,
                scenario("icp", "icp", 400, 100, Map.of()),
                scenario("large alone", "none", 800, 0, Map.of("size", "1GiB")),
                scenario("large icp", "icp", 801, 100, Map.of("size", "1GiB")));
        assertThat(answer.headline()).startsWith("Sharing pays in 1 of 2 set-ups: it saves up to 25.0%");
        assertThat(answer.named()).containsExactly("icp", "alone");
    }

    @Test
    void ownsUpToAParentsExtraCache() {
        assertThat(answer(ALONE, scenario("tree", "hierarchy", 400, 0, Map.of("cache_bytes", 3_072L)))
                        .sentences())
                .anyMatch(sentence -> sentence.contains("KiB more cache"));
    }

    @Test
    void aYardstickNeverWins() {
        assertThat(answer(ALONE, scenario("central", "global", 900, 0, Map.of()))
                        .headline())
                .isEqualTo("“alone” has a hit ratio of 20.0%.");
    }

    @Test
    void saysWhatLimitsTheAnswer() {
        Results results = Runs.of(
                "run", "stopped", 0.05, List.of(ALONE, scenario("added", "icp", 400, 0, Map.of("counted_from", 60L))));
        assertThat(String.join(" ", Caveats.of(results)))
                .contains("partial: the replay was stopped after 1,000 requests")
                .contains("estimate, from a sample of 5% of the objects")
                .contains("“alone” from 1970-01-01T00:00:00Z, but “added” from 1970-01-01T00:01:00Z");
    }

    @Test
    void claimsNothingOfNoRequests() {
        assertThat(answer(scenario("icp", "icp", 0, 0, Map.of("requests", 0L))).headline())
                .isEqualTo("No request was counted.");
    }

    private static Answer answer(ScenarioResult... scenarios) {
        return Answer.of(Runs.of("run", "complete", 1, List.of(scenarios)), SetUp.allOf(List.of(scenarios)));
    }
}
