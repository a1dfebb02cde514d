package org.meshreplay.model.request;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayOrderTest {
    @ParameterizedTest
    @CsvSource({"1, 3, false", "40, 9, false", "40, 9, true", "3000000000, 200, false", "4000000000000000, 500, true"})
    void sortsByTimeInputAndPosition(long span, int inputs, boolean shuffledPositions) {
        Random random = new Random(span);
        Requests requests = Requests.ofCount(5_000);
        for (int row = 0; row < requests.count(); row++) {
            requests.set(Column.TIME, row, 1_000 + random.nextLong(span));
            requests.set(Column.INPUT, row, 7 + random.nextInt(inputs));
            requests.set(Column.POSITION, row, shuffledPositions ? random.nextInt(1 << 30) : row);
        }
        List<ReplayOrder.Key> sorted = keysOf(requests).stream().sorted().toList();

        ReplayOrder.Cut cut = ReplayOrder.sortAndCut(requests, sorted.get(4_000));

        assertThat(keysOf(cut.before())).isEqualTo(sorted.subList(0, 4_000));
        assertThat(keysOf(cut.rest())).isEqualTo(sorted.subList(4_000, 5_000));
    }

    private static List<ReplayOrder.Key> keysOf(Requests requests) {
        return IntStream.range(0, requests.count())
                .mapToObj(row -> ReplayOrder.Key.of(requests, row))
                .toList();
    }
}
