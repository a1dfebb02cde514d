package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlicedTableTest {
    private static final BloomShape SHAPE = new BloomShape(101, 2);

    static IntStream fleets() {
        return IntStream.of(1, 2, 3, 5, 16, 17, 33, 63, 64, 65, 100, 127, 128, 129, 191, 200);
    }

    @ParameterizedTest
    @MethodSource("fleets")
    void rowsWithPaddingAreReadAndSavedWithout(int filters) {
        SlicedTable table = loaded(filters, randomRows(filters, SlicedTable.rowBitsFor(filters)));

        assertThat(saved(table)).containsExactly(randomRows(filters, filters));
    }

    @ParameterizedTest
    @MethodSource("fleets")
    void rowsMatchAlikeInBothLayouts(int filters) {
        SlicedTable padded = loaded(filters, randomRows(filters, SlicedTable.rowBitsFor(filters)));
        SlicedTable packed = loaded(filters, randomRows(filters, filters));
        Random random = new Random(filters);

        for (int object = 0; object < 1000; object++) {
            long high = random.nextLong();
            long low = random.nextLong();
            assertThat(matches(packed, high, low)).containsExactly(matches(padded, high, low));
        }
    }

    @Test
    void theRowsOfAnotherFleetAreRefused() {
        assertThatIllegalStateException().isThrownBy(() -> loaded(5, randomRows(6, 8)));
        assertThatIllegalStateException().isThrownBy(() -> loaded(5, randomRows(5, 6)));
    }

    /** A saved table, whose filters are the same for every width of a row. */
    private static long[] randomRows(int filters, int rowBits) {
        Random random = new Random(filters);
        BitSet bits = new BitSet();
        for (int row = 0; row < SHAPE.bits(); row++) {
            for (int filter = 0; filter < filters; filter++) {
                bits.set(row * rowBits + filter, random.nextBoolean());
            }
        }
        long[] words = Arrays.copyOf(bits.toLongArray(), (SHAPE.bits() * rowBits + Long.SIZE - 1) / Long.SIZE);
        return LongStream.concat(LongStream.of(filters, rowBits), Arrays.stream(words))
                .toArray();
    }

    private static SlicedTable loaded(int filters, long[] saved) {
        SlicedTable table = new SlicedTable(SHAPE, filters);
        var words = Arrays.stream(saved).iterator();
        table.load(words::nextLong);
        assertThat(words.hasNext()).isFalse();
        return table;
    }

    private static long[] saved(SlicedTable table) {
        LongStream.Builder words = LongStream.builder();
        table.save(words);
        return words.build().toArray();
    }

    private static long[] matches(SlicedTable table, long high, long low) {
        long[] bitmap = new long[4];
        table.matches(high, low, bitmap);
        return bitmap;
    }
}
