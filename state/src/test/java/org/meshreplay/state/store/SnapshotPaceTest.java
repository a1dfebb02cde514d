package org.meshreplay.state.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SnapshotPaceTest {
    private static final int UNITS = 50;
    private static final long UNIT_BYTES = 60L << 20;
    private static final long MOST_BYTES = 128L << 20;
    private static final Duration INTERVAL = Duration.ofMinutes(5);

    private long now;

    @ParameterizedTest
    @ValueSource(longs = {100, 500, 2_000})
    void largeSnapshotsAreWrittenOnceEachAndBeforeTheCheckpoint(long sliceMillis) {
        SnapshotPace pace = new SnapshotPace(MOST_BYTES, INTERVAL, () -> now);
        pace.beginCheckpoint();
        pace.addWaiting(UNITS * UNIT_BYTES);
        int waiting = UNITS;
        long firstWrite = Long.MAX_VALUE;

        while (now < INTERVAL.toNanos()) {
            now += Duration.ofMillis(sliceMillis).toNanos();
            int before = waiting;
            while (pace.isPressing() && pace.tryWrite(UNIT_BYTES)) {
                firstWrite = Math.min(firstWrite, now);
                now += Duration.ofMillis(250).toNanos();
                pace.addWaiting(-UNIT_BYTES);
                waiting--;
            }
            assertThat(before - waiting).isLessThanOrEqualTo(1);
            pace.endSlice();
        }

        assertThat(waiting * UNIT_BYTES).isBetween(UNIT_BYTES, MOST_BYTES);
        assertThat(pace.mayWait(UNIT_BYTES)).isFalse();
        assertThat(firstWrite).isGreaterThan(INTERVAL.toNanos() / 5);
    }

    @Test
    void withoutCheckpointsNothingIsEverWritten() {
        SnapshotPace pace = new SnapshotPace(MOST_BYTES, Duration.ZERO, () -> now);
        pace.addWaiting(UNITS * UNIT_BYTES);
        now += Duration.ofDays(1).toNanos();
        pace.endSlice();

        assertThat(pace.isPressing()).isFalse();
        assertThat(pace.mayWait(UNIT_BYTES)).isTrue();
    }
}
