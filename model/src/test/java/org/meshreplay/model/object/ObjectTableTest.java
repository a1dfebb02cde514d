package org.meshreplay.model.object;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.meshreplay.model.OneRequest;
import org.meshreplay.model.TimedLines;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

class ObjectTableTest {
    @Test
    void aLineFromAnOldCopyChangesNothing() {
        Requests lines = TimedLines.of("0 0a v=1 ttl=5; 1 1a v=2 length=200 ttl=9; 2 0a v=1 ttl=5; 3 0a v=2 length=?");

        new ObjectTable(Long.MAX_VALUE).describe(lines);

        assertThat(lines.column(Column.VERSION)).containsExactly(1, 2, 2, 2);
        assertThat(lines.column(Column.LENGTH)).containsExactly(101, 201, 201, 201);
        assertThat(lines.column(Column.TTL)).endsWith(9_000_001, 9_000_001, 9_000_001);
    }

    @Test
    void anObjectIsForgottenByTheTracesTimeAndItsMemoryFreed() {
        ObjectTable table = new ObjectTable(10 * Units.SECOND);
        for (int second = 0; second < 1_000; second++) {
            table.describe(TimedLines.of(second * 1_000 + " 0x" + second));
            table = OneRequest.copy(table, new ObjectTable(10 * Units.SECOND));
        }
        assertThat(table.count()).isBetween(10, 12);
        Requests late = TimedLines.of("999000 0x989 length=?; 999000 0x990 length=?");

        table.describe(late);

        assertThat(Arrays.stream(late.writable(Column.TRAITS))
                        .mapToObj(traits -> (traits & Traits.LENGTH_GUESSED) != 0))
                .containsExactly(true, false);
    }

    @Test
    void theMeanLengthOfManyObjectsIsThatOfABoundedSample() {
        KnownMeans means = new KnownMeans();
        means.follow(TimedLines.of(IntStream.range(0, 60_000)
                .mapToObj(object -> "0 0x" + object + " length=" + object)
                .collect(Collectors.joining(";"))));
        LongArrayList state = new LongArrayList();
        means.save(state::add);
        Requests unknown = TimedLines.of("0 0y length=?");

        OneRequest.copy(means, new KnownMeans()).follow(unknown);

        assertThat(unknown.get(Column.LENGTH, 0)).isBetween(29_000L, 31_000L);
        assertThat(state.size()).isLessThan(33_000);
    }
}
