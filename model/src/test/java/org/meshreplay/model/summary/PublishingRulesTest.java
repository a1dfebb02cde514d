package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.model.SmallFleet.assertCounts;
import static org.meshreplay.model.SmallFleet.requests;
import static org.meshreplay.model.SmallFleet.scenario;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Requests;

/** Four proxies in two groups, with a request a second. */
class PublishingRulesTest {
    @ParameterizedTest
    @ValueSource(strings = {"bloom", "exact", "golomb"})
    void aSummaryMayLeaveOutExpiredCopiesThoughItsProxyIsSilent(String summary) {
        String scheme = "scheme=summary update=1s average-object=1 summary=" + summary;
        Supplier<Requests> trace = () -> requests("0a 3b 3b 1a");

        assertCounts(scenario(scheme, "ttl=3s"), trace, "stale_hits=1 updates=6");
        assertCounts(scenario(scheme + " expired=omitted", "ttl=3s"), trace, "queries=0 updates=9");
        assertCounts(scenario(scheme + " expired=omitted", "ttl=3001ms"), trace, "remote_hits=1 updates=6");
    }

    @Test
    void aCopyThatWasLeftOutIsListedAgainOnceItIsFetchedAgain() {
        assertCounts(
                scenario("scheme=summary update=1s average-object=1 expired=omitted", "ttl=2s"),
                () -> requests("0a 3b 3b 0a 1a"),
                "remote_hits=1 stale_hits=0");
    }

    @Test
    void proxiesThatShareAReceiverPublishInTurn() {
        // Proxy 0's turn comes at 4 s, too late for proxy 1 at 3 s.
        assertCounts(
                scenario("scheme=summary summary=exact update=1s_in_turn", ""),
                () -> requests("0a 0a 0a 1a 2a"),
                "false_misses=1 remote_hits=1 updates=3");
    }

    @Test
    void groupsTakeTheirTurnsSideBySide() {
        Scenario scenario = scenario("scheme=interq-intras masters=dedicated update=1m_in_turn", "");

        assertThat(scenario.summarySettings().update())
                .isEqualTo(new UpdateRule.InTurn(60 * Units.SECOND, List.of(0, 1, 0, 1)));
    }

    @Test
    void aTurnThatFellIntoASilenceComesWithTheNextRequest() {
        Turn turn = new Turn(new UpdateRule.InTurn(10, List.of(0, 1, 2, 3)), 2);

        assertThat(LongStream.of(10, 30, 40, 60, 70).mapToObj(turn::hasCome))
                .containsExactly(false, true, false, true, false);
    }
}
