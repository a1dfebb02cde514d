package org.meshreplay.model.network;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.meshreplay.model.SmallFleet.assertCounts;
import static org.meshreplay.model.SmallFleet.on;
import static org.meshreplay.model.SmallFleet.requests;
import static org.meshreplay.model.SmallFleet.scenario;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Requests;

/** Proxies 0 and 1 are one group and 2 and 3 the other. Objects have 100 bytes, and there is a request a second. */
class LinksAndFaultsTest {
    private static final String NO_DELAYS = "client=0 near=0 far=0 origin=0 timeout=1m ";
    private static final Outage OF_PROXY_0 = new Outage(0, 2 * Units.SECOND, 5 * Units.SECOND);

    @Test
    void fetchesQueueForTheirGroupsLinkFromTheOrigin() {
        // An object takes 2.5 s. Group 0 waits 2.5 s and then 4 s, while the other group's link is free.
        assertCounts(
                on(scenario("scheme=none", ""), NO_DELAYS + "capacity=origin:320bit/s"),
                () -> requests("0a 1b 2c"),
                "response_micros=9000000");
    }

    @Test
    void messagesAndObjectsShareTheLinkBetweenGroups() {
        // A message takes 70 ms and an object 100. The miss's second query has crossed at 140 ms, and its reply at 210.
        // The hit's own exchange takes 140 ms, by when the other reply has left the link to the object.
        assertCounts(
                on(scenario("scheme=icp", ""), NO_DELAYS + "capacity=far:8kbit/s"),
                () -> requests("0a 2a"),
                "remote_hits=1 response_micros=" + (210_000 + 240_000));
    }

    @Test
    void anOriginInAGroupIsFarFromTheOther() {
        assertCounts(
                on(scenario("scheme=none", ""), NO_DELAYS + "far=70ms capacity=far:8kbit/s origins=in-groups"),
                () -> requests("0a 2a"),
                "response_micros=170000");
    }

    @ParameterizedTest
    @CsvSource({"never, queries=15 replies=12", "1s, queries=13 replies=12", "3s, queries=15 replies=12"})
    void nobodyAsksAProxyThatIsKnownToBeDead(String deadAfter, String expected) {
        assertCounts(
                on(scenario("scheme=icp", ""), "dead-after=" + deadAfter, OF_PROXY_0),
                () -> requests("0a 1b 1c 1d 1e"),
                expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bloom", "exact", "golomb"})
    void theSummaryOfADeadProxyIsEmptied(String summary) {
        Scenario scenario = scenario("scheme=summary update=0% average-object=1 summary=" + summary, "");
        Supplier<Requests> trace = () -> requests("0a 0b 3c 1a 3c 2b");

        assertCounts(on(scenario, "", OF_PROXY_0), trace, "false_hits=2 queries=2 replies=1");
        assertCounts(on(scenario, "dead-after=1s", OF_PROXY_0), trace, "false_hits=0 queries=0 updates=15");
    }

    @Test
    void aRateNeedsItsUnit() {
        assertThatThrownBy(() -> on(scenario("scheme=none", ""), "capacity=2MB"))
                .hasMessageContaining("a rate such as 100Mbit/s");
    }
}
