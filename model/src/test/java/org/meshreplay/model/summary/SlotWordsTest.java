package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotWordsTest {
    @ParameterizedTest
    @ValueSource(longs = {3, 500, 1L << 55})
    void holdsWhatAMapHolds(long slots) {
        Random random = new Random(slots);
        long[] inUse = random.longs(300, 0, slots).toArray();
        SlotWords table = new SlotWords();
        Map<Long, long[]> map = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            long slot = inUse[random.nextInt(inUse.length)];
            int number = random.nextInt(4) * 100;
            long value = random.nextBoolean() ? 0 : random.nextLong();
            long[] expected = map.computeIfAbsent(slot, key -> new long[301]);
            long[] words = new long[expected.length];

            table.addAllTo(slot, words);
            assertThat(Arrays.equals(words, expected)).isTrue();
            table.set(table.find(slot, number), slot, number, value);
            expected[number] = value;
        }

        assertThat(table.count())
                .isEqualTo(map.values().stream()
                        .flatMapToLong(Arrays::stream)
                        .filter(value -> value != 0)
                        .count());
    }
}
