package org.meshreplay.operators.order;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.Inputs;
import org.meshreplay.state.batch.TraceChunk;

/** Two partitions that allow a disorder of 10 microseconds, and are silent after 100 milliseconds. */
class FrontierTest {
    private static final long DAY = 86_400 * Units.SECOND;

    private Frontier frontier = new Frontier(Inputs.partitions(2, 10, 100));

    @Test
    void aPartitionThatHasSaidNothingHoldsTheOthersBack() {
        deliver(0, 1_000, 500);

        assertThat(frontier.limit().time()).isZero();
        deliver(1, 1_000, 300);
        assertThat(frontier.limit().time()).isEqualTo(290);
    }

    @Test
    void aLateRequestIsMovedToItsPartitionsBound() {
        assertThat(deliver(0, 1_000, 500, 490, 489, 520, 100)).containsExactly(500, 490, 490, 520, 510);
        assertThat(frontier.late()).isEqualTo(2);
    }

    @Test
    void aSilentPartitionVouchesOnlyForWhatIsAnIdlePeriodOld() {
        deliver(0, 1_000, 500);
        deliver(0, 1_150, 9_000);

        silence(1, 1_160);

        assertThat(frontier.limit().time()).isEqualTo(490);
        assertThat(deliver(1, 1_170, 600)).containsExactly(600);
    }

    @Test
    void whenAllAreSilentNothingIsHeldBackUntilOneWakes() {
        deliver(0, 1_000, 500);
        silence(0, 1_100);
        silence(1, 1_100);

        assertThat(frontier.limit().time()).isEqualTo(501);
        deliver(0, 5_000, 9_000);
        silence(1, 5_010);
        assertThat(frontier.limit().time()).isEqualTo(501);
    }

    @Test
    void aLoneRequestFarAheadMakesNoOtherLate() {
        deliver(1, 1_000, 9 * DAY);
        assertThat(deliver(0, 1_000, 500, 5 * DAY)).containsExactly(500, 5 * DAY);
        assertThat(frontier.limit().time()).isEqualTo(490);

        assertThat(deliver(0, 1_000, 510, 520)).containsExactly(510, 520);
        assertThat(frontier.limit().time()).isEqualTo(510);
        assertThat(frontier.late()).isZero();
    }

    @Test
    void aLeapThatTheNextRequestFollowsCountsFromTheStartEvenAfterARestore() {
        deliver(0, 1_000, 500, 5 * DAY);
        LongArrayList saved = new LongArrayList();
        frontier.save(saved::add);
        frontier = new Frontier(Inputs.partitions(2, 10, 100));
        frontier.load(saved.iterator()::nextLong);

        assertThat(deliver(0, 1_000, 5 * DAY - 11)).containsExactly(5 * DAY - 10);
    }

    @Test
    void aSilentPartitionsLastLeapIsBelievedOnceTheClockHasPassedIt() {
        deliver(0, 1_000, 500, 5 * DAY);
        silence(0, 1_100);
        silence(1, 1_100);
        assertThat(frontier.limit().time()).isEqualTo(501);

        silence(0, 5 * DAY / Units.MILLISECOND);
        silence(1, 5 * DAY / Units.MILLISECOND);
        assertThat(frontier.limit().time()).isEqualTo(5 * DAY + 1);
    }

    private void silence(int partition, long clock) {
        frontier.accept(new TraceChunk(partition, new Requests(0), List.of(), TraceChunk.SILENT, clock), -1);
    }

    private long[] deliver(int partition, long clock, long... times) {
        Requests requests = Requests.ofCount(times.length);
        requests.put(Column.TIME, times);
        frontier.accept(new TraceChunk(partition, requests, List.of(), TraceChunk.UNKNOWN, clock), -1);
        return times;
    }
}
