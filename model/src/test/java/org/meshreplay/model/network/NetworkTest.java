package org.meshreplay.model.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Options;

class NetworkTest {
    @Test
    void theCampusModelTakesItsLinkFromTheSharedPrefix() {
        Fleet fleet = Fleet.inEvenGroups(
                Fleet.numbered(5), 1, new long[] {0x0A010101, 0x0A010102, 0x0A0101F0, 0x0A012001, 0x0A020101});
        Distances distances = distances(fleet, "campus");

        assertThat(IntStream.range(1, 5)
                        .mapToObj(to -> distances.roundTrip(0, to) + distances.transfer(0, to, 10 * 1024)))
                .containsExactly(5_200L, 15_600L, 95_100L, 121_000L);
    }

    @Test
    void gaussianRoundTripsAreSymmetricAndCutToTheirRange() {
        Distances distances = distances(Fleet.inEvenGroups(Fleet.numbered(2_000), 1, new long[0]), "gaussian");
        long[] trips = IntStream.range(1, 2_000)
                .mapToLong(to -> distances.roundTrip(0, to))
                .toArray();

        assertThat(trips)
                .isEqualTo(IntStream.range(1, 2_000)
                        .mapToLong(from -> distances.roundTrip(from, 0))
                        .toArray());
        assertThat(Arrays.stream(trips)).allMatch(micros -> micros >= 20_000 && micros <= 260_000);
        assertThat(Arrays.stream(trips).average().orElseThrow()).isCloseTo(140_000, within(3_000.0));
        assertThat(Math.sqrt(Arrays.stream(trips)
                        .mapToDouble(micros -> Math.pow(micros - 140_000, 2))
                        .average()
                        .orElseThrow()))
                .isCloseTo(40_000, within(2_000.0));
    }

    private static Distances distances(Fleet fleet, String model) {
        return new Distances(
                NetworkOptions.read(Options.of("network", Map.of("model", model)), fleet), fleet, List.of());
    }
}
