package org.meshreplay.model.count;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.fleet.ProxySet;

class CountingTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "999, 999",
        "1000, 1000",
        "1009, 1000",
        "9999, 9990",
        "10000, 10000",
        "1010000, 1010000",
        "1085000, 1080000",
        "99999999999, 99900000000"
    })
    void aResponseTimeKeepsThreeDigits(long micros, long kept) {
        Histogram histogram = new Histogram();
        histogram.add(micros, 2);

        assertThat(OneRequest.copy(histogram, new Histogram()).buckets()).isEqualTo(Map.of(kept, 2L));
    }

    @Test
    void aPercentileIsTheTimeOfThatRank() {
        Histogram histogram = new Histogram();
        IntStream.rangeClosed(1, 200).forEach(millis -> histogram.add(millis * 1_000L, 1));

        assertThat(IntStream.of(50, 90, 99).mapToObj(histogram::percentile))
                .containsExactly(100_000L, 180_000L, 198_000L);
    }

    @Test
    void setsAreCountedForEachMember() {
        Random random = new Random(3);
        SetCounter counter = new SetCounter(130);
        long[] expected = new long[130];
        for (int i = 0; i < 1_000; i++) {
            ProxySet set = new ProxySet(130).add(0);
            random.ints(40, 0, 130).forEach(set::add);
            counter.add(set);
            Arrays.stream(set.toArray()).forEach(proxy -> expected[proxy]++);
        }

        assertThat(IntStream.range(0, 130).mapToLong(counter::take).toArray()).isEqualTo(expected);
    }
}
