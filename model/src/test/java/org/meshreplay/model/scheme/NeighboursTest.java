package org.meshreplay.model.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.PrimitiveIterator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.plan.Scenario;

/** With one neighbour each, the four proxies start as a ring: 0 holds the digest of 1, and 3 that of 0. */
class NeighboursTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lru hops=1                   | 0a 0b 1a 1b    | queries=4 replies=0 updates=0 remote_hits=0 false_misses=2
            lru hops=1 explore-back=true | 0a 0b 1a 1b    | queries=5 replies=2 updates=1 remote_hits=1 false_misses=1
            lfu hops=1 explore-back=true reconfigure-after=1 | 0a 0b 1a 1b | queries=5 replies=2 updates=1 remote_hits=1
            # Once the explorer is a neighbour, it gets one query and not two.
            lru hops=1 explore-back=true | 0a 0b 1a 1b 1c | queries=6
            # Proxy 2 passes the second exploration on to its neighbour, and to 0, whose exploration reached it before.
            lru hops=2                   | 0a 1a          | queries=4 replies=0
            lru hops=2 explore-back=true | 0a 1a          | queries=6 replies=1 updates=1
            # Proxy 1 may not ask 0, so it does not go back to it.
            lru hops=1 explore-back=true peers=0:1,1:2 | 0a 1a | queries=2 replies=0 false_misses=0
            """)
    void exploringBackFindsAProxyThatIsNoNeighbour(String scheme, String trace, String expected) {
        assertCounts(scheme, trace, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lru neighbours=3 peers=group | 0a 2a       | queries=2 replies=0 false_misses=0 inter_group_bytes=0
            # The first neighbour of 1 is 0, since 2 and 3 are not its peers.
            lru peers=group              | 0a 0b 1a 1b | queries=4 replies=2 updates=1 remote_hits=1 false_misses=1
            # An exploration from 0 reaches 2 by way of 1. The reply is of use only if 2 is a peer of 0.
            lru                          | 2a 0a       | replies=1 updates=1 false_misses=1
            lru peers=0:1,1:2            | 2a 0a       | queries=2 replies=1 updates=0 false_misses=0
            lfu peers=0:1,1:2 reconfigure-after=1 | 2a 0a | queries=2 replies=1 updates=0
            """)
    void onlyAPeerBecomesANeighbour(String scheme, String trace, String expected) {
        assertCounts(scheme, trace, expected);
    }

    /** Each neighbour is its number and a 0 for no digest. The first row is the layout of release 1. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lru                          | 2 0 3 0 0 0 1 0
            lru explore-back=true        | 2 0 3 0 0 0 1 0 3 -1 1 1
            lru neighbours=3 peers=group | 1 0 0 0 3 0 2 0
            """)
    void stateHoldsOnlyWhatTheOptionsNeed(String scheme, String saved) {
        long[] words =
                Arrays.stream(saved.split(" ")).mapToLong(Long::parseLong).toArray();
        Lookup lookup = scenario(scheme).scheme().start();
        PrimitiveIterator.OfLong in = Arrays.stream(words).iterator();
        lookup.load(in::nextLong);
        LongArrayList again = new LongArrayList();
        lookup.save(again::add);
        assertThat(again.toLongArray()).containsExactly(words);
    }

    private static void assertCounts(String scheme, String trace, String expected) {
        SmallFleet.assertCounts(scenario(scheme), () -> SmallFleet.requests(trace), expected);
    }

    private static Scenario scenario(String scheme) {
        return SmallFleet.scenario("neighbours=1 explore=1 average-object=1 scheme=neighbours-" + scheme, "");
    }
}
