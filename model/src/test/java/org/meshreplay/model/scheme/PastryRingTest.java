package org.meshreplay.model.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.network.NetworkOptions;
import org.meshreplay.model.option.Options;

class PastryRingTest {
    /** Of eight groups, the first hop stays in its own with proximity, and otherwise by chance. */
    @ParameterizedTest
    @CsvSource({"true, 980, 1000", "false, 90, 160"})
    void routesTakeAboutAHopForEachHexDigitOfTheFleetsSize(boolean proximity, int fewestNear, int mostNear) {
        Fleet fleet = Fleet.inEvenGroups(Fleet.numbered(4096), 8, new long[0]);
        Distances distances =
                new Distances(NetworkOptions.read(Options.of("network", Map.of()), fleet), fleet, List.of());
        PastryRing ring = new PastryRing(4096, 1, proximity);
        Random random = new Random(4);
        int hops = 0;
        int startingNear = 0;
        for (int i = 0; i < 1_000; i++) {
            int from = random.nextInt(2048);
            int home = 2048 + random.nextInt(2048);

            int[] route = ring.route(from, home, distances, node -> true);

            assertThat(route)
                    .endsWith(home)
                    .doesNotHaveDuplicates()
                    .doesNotContain(from)
                    .hasSizeLessThanOrEqualTo(5);
            assertThat(ring.route(from, home, distances, node -> false)).containsExactly(home);
            hops += route.length;
            startingNear += distances.inOneGroup(from, route[0]) ? 1 : 0;
        }
        assertThat(hops).isBetween(2_500, 3_200);
        assertThat(startingNear).isBetween(fewestNear, mostNear);
    }
}
