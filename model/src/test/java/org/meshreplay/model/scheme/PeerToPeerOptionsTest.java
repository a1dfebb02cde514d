package org.meshreplay.model.scheme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.meshreplay.model.SmallFleet.assertCounts;
import static org.meshreplay.model.SmallFleet.on;
import static org.meshreplay.model.SmallFleet.options;
import static org.meshreplay.model.SmallFleet.requests;
import static org.meshreplay.model.SmallFleet.scenario;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.NetworkOptions;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;

/** The options that follow Shi and Mao. Round trips are 10 ms from a client, 10 near, 70 far and 1000 to the origin. */
class PeerToPeerOptionsTest {
    /** All objects are of one host, and only the first request logs its time. A transfer takes 100 ms. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            own                             | 0a 1a    | 110 | 1 | proxy 1 has no time for the host
            own                             | 1b 0a 1a | 11  | 1 | its own time counts only against the round trip
            fleet                           | 0a 1a    | 110 | 0 | proxy 0's time counts against 10 + 100
            fleet                           | 0a 1a    | 111 | 1 | the peer is just faster
            fleet                           | 0a 2a    | 111 | 0 | a far peer is not
            fleet peers=group copies=single | 2b 0a 1a | 110 | 0 | the time comes from beyond the peers
            """)
    void tuxedoWeighsAPeerAgainstTheHostsTime(String hostTime, String trace, long millis, int hits, String why) {
        assertCounts(
                on(scenario("scheme=tuxedo update=0% host-time=" + hostTime, ""), "per-kib=1024ms"),
                () -> {
                    Requests timed = requests(trace);
                    timed.set(Column.ELAPSED, 0, millis * Units.MILLISECOND + 1);
                    return timed;
                },
                "remote_hits=" + hits + " queries=" + hits + " false_misses=" + (1 - hits));
    }

    /** A miss takes 10 + 1000 ms and a near hit 10 + 10, and each starts with the index. */
    @ParameterizedTest
    @CsvSource({"distant, 1050000", "instant, 1030000"})
    void anInstantIndexIsAskedButNotWaitedFor(String index, long micros) {
        assertCounts(
                scenario("scheme=directory index=" + index, ""),
                () -> requests("0a 1a"),
                "remote_hits=1 queries=3 replies=3 updates=2 response_micros=" + micros);
    }

    /** Two hops and the answer take 3 × 5 ms one way, against 2 × 10 ms in round trips. */
    @ParameterizedTest
    @CsvSource({"one-way, 1025000", "round-trip, 1030000"})
    void eachOfPastrysHopsTakesItsTime(String hop, long micros) {
        Fleet fleet = Fleet.inEvenGroups(Fleet.numbered(256), 1, new long[0]);
        Network network = NetworkOptions.read(options(""), fleet);
        Site small = SmallFleet.site("");
        Site site = new Site(fleet, small.cache(), Collections.nCopies(fleet.size(), 200L), small.footprint());
        Scenario home = new Scenario(
                "test",
                fleet,
                Column.PROXY,
                Column.OWNER,
                site.cache(),
                site.sizes(),
                Home.TYPE.reader().apply(options("routing=pastry hop=" + hop), site),
                network,
                List.of());
        assertThat(new PastryRing(fleet.size(), 1, true)
                        .route(0, 100, new Distances(network, fleet, List.of()), node -> true))
                .hasSize(2);

        assertCounts(
                home,
                () -> {
                    Requests atHome100 = requests("0a");
                    atHome100.set(Column.HIGH, 0, 100);
                    return atHome100;
                },
                "forwards=2 response_micros=" + micros);
    }
}
