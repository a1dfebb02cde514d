package org.meshreplay.model.replay;

import java.util.Arrays;
import java.util.List;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/**
 * Turns what the caches did into rows for the lookup lanes. A miss gives a row for the stale copy that it
 * removed, if any, one for itself that says whether the object was stored, and one for each copy that was evicted.
 */
final class EventRouter {
    private static final int BATCH_ROWS = 1 << 13;

    private final List<Lane> lanes;
    private final StageRun.Output output;
    private final Requests[] pending;

    // The events of the part in hand.
    private int[] requestRows = {};
    private long[] highs = {};
    private long[] lows = {};
    private long[] traits = {};
    private int count;

    // Those of one lane among them.
    private int[] chosen = {};
    private int[] chosenRows = {};

    EventRouter(List<Lane> lanes, StageRun.Output output) {
        this.lanes = lanes;
        this.output = output;
        pending = new Requests[lanes.size()];
        Arrays.setAll(pending, lane -> new Requests(0));
    }

    boolean hasLanes() {
        return !lanes.isEmpty();
    }

    void route(Requests requests, RecordedEvents events) {
        if (!hasLanes()) {
            return;
        }
        listEvents(requests, events);
        for (int lane = 0; lane < lanes.size(); lane++) {
            append(requests, choose(lanes.get(lane)), pending[lane]);
            if (pending[lane].count() >= BATCH_ROWS) {
                flush(lane);
            }
        }
    }

    void flush() {
        for (int lane = 0; lane < lanes.size(); lane++) {
            if (!pending[lane].isEmpty()) {
                flush(lane);
            }
        }
    }

    /** Sends each lane the copies of its objects that a cache holds. */
    void announce(int proxy, Cache cache) {
        Copies copies = cache.copies();
        int[] slots = hasLanes() ? cache.slots() : new int[0];
        for (int index = 0; index < lanes.size(); index++) {
            Lane lane = lanes.get(index);
            int[] own = Arrays.stream(slots)
                    .filter(slot -> Lane.shardOf(copies.low(slot), lane.shards()) == lane.shard())
                    .toArray();
            for (int from = 0; from < own.length; from += BATCH_ROWS) {
                Requests held = Requests.ofCount(Math.min(BATCH_ROWS, own.length - from));
                for (int row = 0; row < held.count(); row++) {
                    int slot = own[from + row];
                    held.set(Column.PROXY, row, proxy);
                    held.set(Column.HIGH, row, copies.high(slot));
                    held.set(Column.LOW, row, copies.low(slot));
                    held.set(Column.SIZE, row, copies.size(slot));
                    held.set(Column.VERSION, row, copies.version(slot));
                    held.set(Column.TTL, row, Freshness.FOREVER - copies.lastFreshTime(slot));
                }
                output.holdings(index, held);
            }
        }
    }

    private void flush(int lane) {
        output.events(lane, pending[lane]);
        pending[lane].clear();
    }

    private void listEvents(Requests requests, RecordedEvents events) {
        Changes changes = events.changes;
        reserve(requests.count() + changes.count());
        long[] requestHighs = requests.writable(Column.HIGH);
        long[] requestLows = requests.writable(Column.LOW);
        count = 0;
        int misses = events.select(RecordedEvents.MISS, requests.count());
        for (int i = 0; i < misses; i++) {
            int row = events.selected[i];
            long given = requests.get(Column.TRAITS, row);
            int change = events.changesFrom[row];
            int end = events.changesFrom[row + 1];
            boolean stored = end > change && changes.isGain(end - 1);
            end -= stored ? 1 : 0;
            // A miss leaves no copy of its own object to evict, so the loss of one is the stale copy's.
            if (change < end && changes.high(change) == requestHighs[row] && changes.low(change) == requestLows[row]) {
                add(row, requestHighs[row], requestLows[row], given | Traits.LOST);
                change++;
            }
            add(row, requestHighs[row], requestLows[row], given | (stored ? Traits.STORED : 0));
            for (; change < end; change++) {
                add(row, changes.high(change), changes.low(change), given | Traits.LOST);
            }
        }
    }

    private void add(int row, long high, long low, long eventTraits) {
        requestRows[count] = row;
        highs[count] = high;
        lows[count] = low;
        traits[count++] = eventTraits;
    }

    private int choose(Lane lane) {
        int found = 0;
        for (int event = 0; event < count; event++) {
            chosen[found] = event;
            chosenRows[found] = requestRows[event];
            found += ((Lane.shardOf(lows[event], lane.shards()) ^ lane.shard()) - 1) >>> 31;
        }
        return found;
    }

    private void append(Requests requests, int found, Requests target) {
        int first = target.addRows(found);
        for (int id = 0; id < requests.width(); id++) {
            long[] own = id == Column.HIGH ? highs : id == Column.LOW ? lows : id == Column.TRAITS ? traits : null;
            long[] source = own == null ? requests.column(id) : own;
            if (source != null) {
                Requests.gather(source, own == null ? chosenRows : chosen, 0, found, target.writable(id), first);
            }
        }
    }

    private void reserve(int events) {
        if (requestRows.length < events) {
            requestRows = new int[2 * events];
            highs = new long[2 * events];
            lows = new long[2 * events];
            traits = new long[2 * events];
            chosen = new int[2 * events];
            chosenRows = new int[2 * events];
        }
    }
}
