package org.meshreplay.model.step;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.InputException;
import org.meshreplay.model.SmallFleet;
import org.meshreplay.model.TimedLines;
import org.meshreplay.model.request.Requests;

/** Each rule of the caches like nginx and Varnish, with counts that were worked out from the manual's model. */
class TimedStepTest {
    private static final String ROOMY = "size=1MB overhead=0 block=1 like=";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nginx           | 0 0a; 99 0a; 100 0a          | origin_requests=2 origin_bytes=200 local_hits=1 waited=0
            nginx lock=5s   | 0 0a; 30 0a; 100 0a          | origin_requests=1 local_hits=2 waited=1 response_micros=200000
            nginx lock=50ms | 0 0a; 30 0a; 50 0a           | origin_requests=2 waited=1 response_micros=330000
            nginx lock=10ms | 0 0a fetch=900; 5 0a fetch=1; 500 0a | origin_requests=3 local_hits=0
            nginx lock=5s   | 0 0a ttl=1; 3000 0a ttl=1; 3010 0a ttl=1 | origin_requests=3 waited=0
            nginx lock=5s max-object=99 | 0 0a; 30 0a      | origin_requests=2 waited=0
            varnish         | 0 0a; 30 0a; 30 1a           | origin_requests=2 waited=1
            varnish grace=0s | 0 0a ttl=1; 3000 0a ttl=1; 3010 0a ttl=1 | origin_requests=2 waited=1 revalidations=0
            """)
    void overlappingRequests(String cache, String trace, String expected) {
        assertCounts("none", cache, trace, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nginx ttl=2s                   | 0 0a; 2999 0a; 3000 0a         | origin_requests=2 local_hits=1
            varnish ttl=2s grace=0s        | 0 0a; 2099 0a; 2100 0a         | origin_requests=2 local_hits=1
            nginx ttl=1h                   | 0 0a v=1; 500 0a v=2           | local_hits=1
            nginx                          | 0 0a v=1; 500 0a v=2; 900 0a v=1 | origin_requests=2 local_hits=1
            nginx                          | 0 0a; 500 0a length=101        | origin_requests=2
            nginx size-tolerance=1         | 0 0a; 500 0a length=101        | origin_requests=1
            nginx ttl=1s revalidate=true   | 0 0a v=1; 5000 0a v=1; 9000 0a v=2 | origin_fetches=3 revalidations=1 origin_bytes=200
            nginx ttl=1s serve-stale=updating   | 0 0a; 5000 0a; 5050 0a    | origin_fetches=2 origin_requests=2 stale_served=1
            nginx ttl=1s serve-stale=background | 0 0a; 5000 0a; 5050 0a    | origin_fetches=1 origin_requests=2 stale_served=2
            varnish ttl=1s lock=none       | 0 0a; 5000 0a; 5050 0a         | origin_requests=3 revalidations=2 stale_served=2
            varnish ttl=1s                 | 0 0a; 11099 0a                 | stale_served=1 revalidations=1
            varnish ttl=1s                 | 0 0a; 11100 0a                 | stale_served=0 revalidations=0 origin_bytes=200
            varnish ttl=1s keep=1s         | 0 0a; 11100 0a                 | stale_served=0 revalidations=1 origin_bytes=100
            """)
    void lifetimes(String cache, String trace, String expected) {
        assertCounts("none", cache, trace, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nginx size=150                  | 0 0a; 1000 0b; 2000 0b; 9999 0a   | local_hits=2
            nginx size=150                  | 0 0a; 1000 0b; 10000 0a; 10000 0b | local_hits=1
            nginx size=200                  | 0 0a; 1000 0b; 10000 0a           | local_hits=0
            nginx size=150 purge-every=none | 0 0a; 1000 0b; 2000 0a            | local_hits=0
            nginx size=150 inactive=none    | 0 0a; 86400000 0b; 86401000 0c; 86409999 0b; 86410000 0c | local_hits=1
            nginx inactive=15s              | 0 0a; 15099 0a                    | local_hits=1
            nginx inactive=15s              | 0 0a; 15100 0a                    | local_hits=0
            nginx inactive=15s policy=lfu   | 0 0a; 500 0a; 600 0b; 15500 0a; 15500 0b | local_hits=2
            nginx min-uses=2                | 0 0a; 1000 0a; 2000 0a            | origin_requests=2 local_hits=1
            nginx min-uses=2 inactive=15s   | 0 0a; 16000 0a; 17000 0a          | origin_requests=3
            varnish size=200                | 0 0a; 200 0b; 1000 0a; 1200 0c; 1500 0a | local_hits=1
            varnish size=200                | 0 0a; 200 0b; 2100 0a; 2200 0c; 2500 0a | local_hits=2
            varnish size=200 ttl=1h grace=0s | 0 0a; 200 0b ttl=1; 1400 0c; 2000 0a   | local_hits=1
            """)
    void room(String cache, String trace, String expected) {
        assertCounts("none", cache, trace, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nginx          | 0 0a first=10 last=19; 500 0a length=?   | origin_bytes=100 local_hits=1 uncacheable=0 bytes=1
            nginx slice=40 | 0 0a first=30 last=45                    | origin_requests=2 origin_bytes=80 origin_fetches=1 response_micros=210000
            nginx slice=40 | 0 0a first=85; 500 0a                    | origin_requests=3 origin_bytes=100 origin_fetches=2
            nginx slice=40 | 0 0a first=-5                            | origin_requests=2 origin_bytes=60
            nginx slice=40 | 0 0a; 50 0a first=80                     | origin_requests=3 origin_fetches=2
            nginx slice=40 | 0 0a first=100                           | origin_requests=3 bad_ranges=1
            nginx          | 0 0a; 1 0b length=300; 2 0c length=?     | origin_bytes=600
            nginx          | 0 0a; 1 0c length=?; 500 0c length=70; 600 0d | origin_bytes=270 local_hits=1
            nginx          | 0 0a fetch=300; 1 1a fetch=?; 2 0b fetch=100; 3 0c fetch=? | response_micros=940000
            nginx          | 0 0a fetch=?; 999 0a fetch=?             | origin_requests=2
            """)
    void rangesAndWhatALineDoesNotShow(String cache, String trace, String expected) {
        assertCounts("none", cache, trace, expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            shield                 | nginx          | 0 0a; 50 1a; 100 2a; 100 2a | origin_requests=2 remote_hits=1 local_hits=1
            shield parent=lock:5s  | nginx          | 0 0a; 50 1a               | origin_requests=1 remote_hits=1 waited=1
            shield                 | nginx ttl=5s   | 0 0a; 4000 1a; 9000 1a    | origin_requests=1 local_hits=1
            shield                 | varnish ttl=5s grace=0s | 0 0a; 4000 1a; 5999 1a; 6000 1a | origin_requests=2 local_hits=1
            shield parent=slice:40 | nginx lock=5s  | 0 0a; 250 0a; 300 0a      | origin_requests=3 waited=1 local_hits=2
            shield parent=slice:none,lock:5s | nginx slice=40 | 0 0a; 50 1a first=90 | origin_requests=1 origin_bytes=100 remote_hits=1
            icp                    | nginx          | 0 0a; 50 1a; 100 2a       | origin_requests=2 remote_hits=1 queries=9
            summary                | nginx ttl=1s   | 0 0a; 500 1a; 5000 2a     | remote_hits=1 stale_hits=2 updates=9
            icp copies=single      | varnish        | 0 0a; 500 1a; 900 1a      | remote_hits=2
            home                   | varnish        | 0 0a; 10 1a; 20 2a; 30 3a | origin_requests=1 waited=3
            hierarchy parent-size=1KB root-size=1KB | varnish | 0 0a; 50 2a; 500 3a | origin_requests=1 second_tier_hits=1 waited=1
            """)
    void cooperation(String scheme, String cache, String trace, String expected) {
        assertCounts(scheme, cache, trace, expected);
    }

    @Test
    void aPurgeDropsAHundredCopiesEvery50Milliseconds() {
        String filling = IntStream.range(0, 250)
                .mapToObj(object -> object + " 0x" + object + "; ")
                .collect(Collectors.joining());

        assertCounts(
                "none",
                "nginx size=101",
                filling + "10049 0x99; 10049 0x100; 10050 0x200; 10050 0x201",
                "local_hits=2");
    }

    @Test
    void tooManySlicesAreRefused() {
        assertThatThrownBy(() -> assertCounts("none", "nginx slice=1", "0 0a length=2000000", ""))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("more than 1048576 slices");
    }

    @Test
    void tooManyOpenRequestsAreRefused() {
        Requests one = TimedLines.of("0 0a");
        Requests burst = one.select(new int[OpenFetches.MOST_AT_A_CACHE + 1], 0, OpenFetches.MOST_AT_A_CACHE + 1);

        assertThatThrownBy(() -> SmallFleet.replay(SmallFleet.scenario("scheme=none", ROOMY + "varnish"), burst, false))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("open at one cache");
    }

    private static void assertCounts(String scheme, String cache, String trace, String expected) {
        SmallFleet.assertCounts(
                SmallFleet.scenario("scheme=" + scheme, ROOMY + cache), () -> TimedLines.of(trace), expected);
    }
}
