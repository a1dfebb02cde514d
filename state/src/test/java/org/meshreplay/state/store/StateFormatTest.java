package org.meshreplay.state.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.model.InputException;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Ticks;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.UnitBatch;

class StateFormatTest {
    @Test
    void columnsOfEveryWidthAreReadBackEqual() {
        Random random = new Random(1);
        Requests requests = Requests.ofCount(3_000);
        for (int bits = 0; bits <= 64; bits++) {
            long common = random.nextLong();
            for (int row = 0; row < requests.count(); row++) {
                requests.set(bits, row, bits == 0 ? common : common ^ (random.nextLong() >>> (64 - bits)));
            }
        }

        Part read = StateFormat.decode(
                UnitBatch.PART,
                StateFormat.encode(UnitBatch.PART, new Part(requests, new Ticks(new long[] {1, 2, 3, 0}), 9)));

        IntStream.rangeClosed(0, 64)
                .forEach(id -> assertThat(read.requests().column(id)).isEqualTo(requests.column(id)));
        assertThat(read.ticks().toLongs()).containsExactly(1, 2, 3, 0);
        assertThat(read.traceStart()).isEqualTo(9);
    }

    @Test
    void aLargeObjectIsCutIntoBoundedChunks() {
        Rows rows = new Rows(9);
        LongStream.range(0, 40_000).forEach(key -> rows.row(key)[8] = key);
        List<byte[]> chunks = new ArrayList<>();
        Rows read = new Rows(9);

        StateFormat.write(rows, chunks::add);
        StateFormat.read(read, chunks::get);

        assertThat(chunks).hasSize(4).allMatch(chunk -> chunk.length <= (1 << 20) + 8);
        assertThat(read.sum()).isEqualTo(rows.sum());
    }

    @Test
    void aLaterVersionIsRefused() {
        byte[] bytes = new Manifest("run", Map.of(), Map.of(), Map.of(), Map.of(), 0, 0).toBytes();
        bytes[0]++;

        assertThatThrownBy(() -> Manifest.of(bytes))
                .cause()
                .isInstanceOf(InputException.class)
                .hasMessageContaining("version " + (StateFormat.VERSION + 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7, 100})
    void keysGoWhereFlinkSendsThemAndSpreadEvenly(int tasks) {
        int[] keysOfTask = new int[tasks];
        for (int number = 5; number < 5 + 16 * tasks; number++) {
            int task = KeyGroupRangeAssignment.assignKeyToParallelOperator(
                    StateKeys.of(number), StateKeys.KEY_GROUPS, tasks);
            assertThat(StateKeys.taskOf(number, tasks)).isEqualTo(task);
            assertThat(KeyGroupRangeAssignment.assignKeyToParallelOperator(
                            StateKeys.ofTask(task, tasks), StateKeys.KEY_GROUPS, tasks))
                    .isEqualTo(task);
            keysOfTask[task]++;
        }

        assertThat(Arrays.stream(keysOfTask))
                .allMatch(keys -> Math.abs(keys - 16) <= (Integer.bitCount(tasks) == 1 ? 0 : 4));
    }
}
