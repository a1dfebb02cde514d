package org.meshreplay.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotIndexTest {
    private static final int SLOTS = 2_000;

    /** With few signatures, hundreds of entries pass the same groups and run round the end of the array. */
    @ParameterizedTest
    @ValueSource(ints = {1, 3, 50, 1_000_000})
    void findsEveryEntryAndForgetsEveryRemovedOne(int signatures) {
        Random random = new Random(signatures);
        SlotIndex index = new SlotIndex(SLOTS);
        long[] highs = new long[SLOTS];
        for (int step = 0; step < 20_000; step++) {
            int slot = random.nextInt(SLOTS);
            long high = highs[slot];
            if (high == 0) {
                highs[slot] = signature(random.nextInt(signatures));
                index.add(highs[slot], slot);
                assertThat(Collections.frequency(search(index, highs[slot]), slot))
                        .isOne();
            } else {
                assertThat(Collections.frequency(search(index, high), slot)).isOne();
                index.remove(high, slot);
                highs[slot] = 0;
                assertThat(Collections.frequency(search(index, high), slot)).isZero();
            }
        }

        IntStream.range(0, SLOTS).filter(slot -> highs[slot] != 0).forEach(slot -> index.remove(highs[slot], slot));

        assertThat(IntStream.range(0, Math.min(signatures, SLOTS)).mapToLong(SlotIndexTest::signature))
                .allMatch(high -> index.after(index.home(high), high) == SlotIndex.NO_GROUP)
                .allMatch(high -> index.likelySlot(high) == 0);
    }

    private static long signature(int number) {
        return number == 0 ? -1 : Mix.mix(number);
    }

    private static List<Integer> search(SlotIndex index, long high) {
        List<Integer> slots = new ArrayList<>();
        for (int group = index.home(high); group != SlotIndex.NO_GROUP; group = index.after(group, high)) {
            for (long lanes = index.matches(group, high); lanes != 0; lanes &= lanes - 1) {
                slots.add(index.slotIn(group, lanes));
            }
        }
        return slots;
    }
}
