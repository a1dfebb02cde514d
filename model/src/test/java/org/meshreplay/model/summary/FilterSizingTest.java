package org.meshreplay.model.summary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.model.Mix;
import org.meshreplay.model.option.Share;

class FilterSizingTest {
    @ParameterizedTest
    @CsvSource({"6, 4, 0.0561", "8, 6, 0.0215", "12, 8, 0.00314", "16, 11, 0.000458"})
    void findsThePapersBestHashesAndRates(int loadFactor, int hashes, double rate) {
        FilterSizing sizing = FilterSizing.withBestHashes(1_000, 2, loadFactor);
        assertThat(sizing.hashes()).isEqualTo(hashes);
        assertThat(sizing.falsePositiveRate()).isCloseTo(rate, withinPercentage(0.5));
    }

    @Test
    void boundsOverflowAsThePaperDoesAtTheBestHashes() {
        // 9 / 13 is ln 2 to within 0.13%, which the 16th power makes 2%.
        FilterSizing sizing = new FilterSizing(1_000_000, 2, 13, 9);
        assertThat(sizing.overflowChance()).isCloseTo(1.37e-15 * 13e6, withinPercentage(3));
        assertThat(new FilterSizing(1_000_000, 2, 1, 32).overflowChance()).isEqualTo(1);
    }

    @Test
    void predictsTheBitsThatChangeInARealFilter() {
        BitSet changed = filterOf(0, 100_000);
        changed.xor(filterOf(1_000, 101_000));
        FilterSizing sizing = new FilterSizing(100_000, 2, 8, 4);
        assertThat(sizing.updateBytes(Share.parse("1%")))
                .isCloseTo(32 + 4.0 * changed.cardinality(), withinPercentage(3));
        assertThat(sizing.updateBytes(Share.parse("50%"))).isEqualTo(32 + 100_000);
    }

    @ParameterizedTest
    @CsvSource({"4, 1", "8, 10", "16, 1"})
    void predictsTheBytesOfARealGolombSummary(int loadFactor, int percent) {
        int objects = 100_000;
        GolombSizing sizing = new GolombSizing(new FilterSizing(objects, 2, loadFactor, 4));
        GolombSummary real =
                new GolombSummary(new SummarySettings.Fingerprints(sizing.falsePositives(), 1).slotsFor(objects));
        IntStream.range(0, objects).forEach(object -> real.add(Mix.mix(object), 0, 0));
        real.publish(false);
        for (int object = 0; object < objects / 100 * percent; object++) {
            real.remove(Mix.mix(object), 0, 0);
            real.add(Mix.mix(objects + object), 0, 0);
        }

        assertThat(sizing.updateBytes(Share.parse(percent + "%")))
                .isCloseTo((double) real.publish(false).bytes(), withinPercentage(3));
        assertThat(sizing.summaryBytes()).isCloseTo((double) real.heldBytes(), withinPercentage(1));
    }

    private static BitSet filterOf(int from, int to) {
        BloomShape shape = new BloomShape(800_000, 4);
        BitSet bits = new BitSet();
        int[] positions = new int[4];
        for (long object = from; object < to; object++) {
            shape.positions(Mix.mix(object), Mix.mix(~object), positions, 0);
            IntStream.of(positions).forEach(bits::set);
        }
        return bits;
    }
}
