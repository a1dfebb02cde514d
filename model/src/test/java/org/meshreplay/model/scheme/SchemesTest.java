package org.meshreplay.model.scheme;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.SmallFleet;

/** Each scheme on a few requests, with counts that were worked out from the manual's model. */
class SchemesTest {
    /** One object is asked for at a proxy, at its neighbour, in the other group, and at the first proxy again. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            none                        | local_hits=1 remote_hits=0 origin_fetches=3 queries=0
            global                      | local_hits=3 origin_fetches=1 forwards=0
            icp                         | local_hits=1 remote_hits=2 queries=9 replies=9 query_bytes=1260 false_hits=0
            icp peers=group             | remote_hits=1 queries=3 inter_group_bytes=0
            summary                     | remote_hits=2 queries=3 updates=9 false_misses=0
            summary ask=nearest         | remote_hits=2 queries=2
            hints                       | remote_hits=2 queries=2 updates=9 update_bytes=324
            cache-digests               | remote_hits=0 queries=0 updates=0 false_misses=2
            tuxedo update=1s            | remote_hits=2 queries=2 updates=9
            directory                   | remote_hits=2 queries=5 updates=3
            geo                         | remote_hits=1 origin_fetches=2 queries=3 replies=1
            carp                        | origin_fetches=1 queries=0
            home                        | origin_fetches=1 queries=0
            hierarchy parent-size=1KB   | remote_hits=1 origin_fetches=2 forwards=3
            hierarchy parent-size=1KB root-size=1KB | remote_hits=2 second_tier_hits=1 forwards=5
            shield                      | remote_hits=2 origin_fetches=1 forwards=3 origin_requests=1 origin_bytes=100
            shield per=group            | remote_hits=1 origin_fetches=2 forwards=3
            shield parent=max-object:99 | remote_hits=0 origin_fetches=3
            shard                       | origin_fetches=1 queries=0
            reference-table             | remote_hits=2 second_tier_hits=1 queries=7
            interq-intras               | remote_hits=2 second_tier_hits=1 queries=4 updates=3
            inters-intraq               | remote_hits=2 second_tier_hits=1 queries=4 updates=3
            neighbours-lru explore=0    | remote_hits=0 queries=0 false_misses=2
            neighbours-lfu explore=1 hops=1 | remote_hits=0 queries=9 replies=3
            """)
    void oneObjectGoesRound(String scheme, String expected) {
        assertCounts(scheme, "0a 1a 2a 0a", expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            icp                              | 0a 1A          | stale_hits=1 remote_hits=0
            icp copies=single                | 0a 1a 1a       | remote_hits=2 local_hits=0
            icp                              | 0a 0b 1a 0c 0a | local_hits=0 remote_hits=2
            icp touch=true                   | 0a 0b 1a 0c 0a | local_hits=1 remote_hits=1
            hints update=100%                | 0a 0b 1b       | false_misses=1 remote_hits=0
            hints update=100%                | 0a 0b 0c 0A 1b | false_hits=1 remote_hits=0
            reference-table handover=discard | 0a 1a 0a       | remote_hits=2 local_hits=0
            reference-table handover=spare   | 0a 0b 1b 0b 0c 0a | local_hits=2 remote_hits=1
            summary summary=golomb           | 0a             | updates=3 update_bytes=126
            reference-table                  | 0a 0b 0c       | updates=2 update_bytes=72
            """)
    void copiesAndErrors(String scheme, String trace, String expected) {
        assertCounts(scheme, trace, expected);
    }

    private static void assertCounts(String scheme, String trace, String expected) {
        SmallFleet.assertCounts(
                SmallFleet.scenario("scheme=" + scheme, ""), () -> SmallFleet.requests(trace), expected);
    }
}
