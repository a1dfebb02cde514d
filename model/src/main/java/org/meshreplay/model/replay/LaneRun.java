package org.meshreplay.model.replay;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** One lane at work: it merges a slice's events into replay order, and learns from them who held what. */
public final class LaneRun {
    /** Holdings are applied in large runs, since each run may have to fetch every piece of the index. */
    private static final int HOLDINGS_AT_ONCE = 1 << 19;

    private final HolderTracker tracker;
    private final List<LookupRun> lookups;
    private Requests holdings = new Requests(0);
    private final Requests events = new Requests(0);

    /** The rows of {@link #events} that are misses. */
    private int[] misses = {};

    private int missCount;

    public LaneRun(Lane lane, HolderPieces pieces, long windowMicros, Function<Member, @Nullable MessageLog> messages) {
        tracker = new HolderTracker(
                pieces, lane.members().get(0).scenario().fleet().size());
        lookups = lane.members().stream()
                .map(member -> new LookupRun(member, tracker, windowMicros, messages.apply(member)))
                .toList();
    }

    public List<LookupRun> lookups() {
        return lookups;
    }

    public void addHoldings(Requests copies) {
        holdings.append(copies, 0, copies.count());
        if (holdings.count() >= HOLDINGS_AT_ONCE) {
            applyHoldings();
        }
    }

    /** Takes all of a slice's events, after which the lookups can advance through them. */
    public void begin(List<Requests> batches) {
        applyHoldings();
        mergeByRank(batches, events);
        tracker.follow(events);
        if (misses.length <= events.count()) {
            misses = new int[2 * events.count() + 1];
        }
        missCount = 0;
        long[] traits = events.writable(Column.TRAITS);
        for (int row = 0; row < events.count(); row++) {
            misses[missCount] = row;
            missCount += (int) (((traits[row] & Traits.LOST) - 1) >>> 63);
        }
        lookups.forEach(lookup -> lookup.begin(events, misses, missCount));
    }

    private void applyHoldings() {
        if (!holdings.isEmpty()) {
            tracker.addHoldings(holdings);
            holdings = new Requests(0);
        }
    }

    /** A counting sort. The events of one rank come from one cache, in order, and stay so. */
    private static void mergeByRank(List<Requests> batches, Requests merged) {
        int ranks = 0;
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            for (int row = 0; row < batch.count(); row++) {
                ranks = Math.max(ranks, (int) column[row] + 1);
            }
        }
        int[] next = new int[ranks + 1];
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            for (int row = 0; row < batch.count(); row++) {
                next[(int) column[row] + 1]++;
            }
        }
        for (int rank = 1; rank <= ranks; rank++) {
            next[rank] += next[rank - 1];
        }
        merged.clear();
        merged.addRows(next[ranks]);
        for (Requests batch : batches) {
            long[] column = batch.writable(Column.RANK);
            int[] targets = new int[batch.count()];
            for (int row = 0; row < targets.length; row++) {
                targets[row] = next[(int) column[row]]++;
            }
            batch.scatterTo(merged, targets);
        }
    }
}
