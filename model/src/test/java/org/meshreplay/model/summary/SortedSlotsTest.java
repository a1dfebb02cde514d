package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SortedSlotsTest {
    @ParameterizedTest
    @CsvSource({"5000, 300", "4294967296, 300", "36028797018963968, 300", "36028797018963968, 1"})
    void holdsWhatASortedSetHolds(long bound, int mostChanges) {
        Random random = new Random(bound);
        TreeSet<Long> expected = new TreeSet<>(
                random.longs(3_000, 0, Math.min(bound, 1L << 32)).boxed().toList());
        SortedSlots slots = new SortedSlots();
        slots.replace(expected.stream().mapToLong(Long::longValue).toArray());
        for (int step = 0; step < 50; step++) {
            long[] ranks = random.longs(random.nextInt(mostChanges + 1), 0, expected.size())
                    .distinct()
                    .sorted()
                    .toArray();
            long[] added = random.longs(mostChanges, 0, bound)
                    .filter(slot -> !expected.contains(slot))
                    .distinct()
                    .sorted()
                    .toArray();
            List<Long> before = List.copyOf(expected);
            Arrays.stream(ranks).forEach(rank -> expected.remove(before.get((int) rank)));
            Arrays.stream(added).forEach(expected::add);

            slots.change(ranks, added);

            assertThat(slots.toArray())
                    .isEqualTo(expected.stream().mapToLong(Long::longValue).toArray());
        }
    }
}
