package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Grouping;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/**
 * Consecutive requests in replay order, with dense ranks, so that a later stage can merge what became of them by
 * counting instead of sorting. Where one slice ends and the next begins changes no result.
 */
public record Slice(
        Requests requests,
        Map<Long, Ticks> ticksByInterval,
        long traceStart,
        @Internal Map<NextUses.View, long[]> nextUses) {
    /** A slice for policies that do not look ahead. */
    public Slice(Requests requests, Map<Long, Ticks> ticksByInterval, long traceStart) {
        this(requests, ticksByInterval, traceStart, Map.of());
    }
    /** Passes each unit of {@code stage} its parts in order, none longer than {@code mostRows}. */
    public void route(Stage stage, int mostRows, BiConsumer<Integer, Part> out) {
        route(stage, mostRows, unit -> true, out);
    }

    void route(Stage stage, int mostRows, IntPredicate wanted, BiConsumer<Integer, Part> out) {
        Requests seen = seenBy(stage.scenario());
        int units = stage.units();
        Grouping byUnit = units == 1 ? null : Grouping.by(unitsOf(seen, stage), seen.count(), units);
        long[] intervals = stage.intervals();
        Ticks every = !stage.needsEveryTick()
                ? null
                : stage.isTimed()
                        ? timedTicks()
                        : Ticks.merged(Arrays.stream(intervals)
                                .mapToObj(interval -> requireNonNull(ticksByInterval.get(interval)))
                                .toList());
        for (int unit : IntStream.range(0, units).filter(wanted).toArray()) {
            int from = byUnit == null ? 0 : byUnit.starts()[unit];
            int end = byUnit == null ? seen.count() : byUnit.starts()[unit + 1];
            long lastRank = -1;
            do {
                int to = Math.min(end, from + mostRows);
                Requests requests = byUnit == null ? seen.range(from, to) : seen.select(byUnit.rows(), from, to);
                Ticks ticks = every != null
                        ? every.between(
                                lastRank,
                                to == end ? Long.MAX_VALUE : requests.get(Column.RANK, requests.count() - 1),
                                intervals)
                        : ticksFor(requests, intervals, lastRank, to == end);
                if (!requests.isEmpty() || ticks.count() > 0) {
                    out.accept(unit, new Part(requests, ticks, traceStart));
                }
                lastRank = requests.isEmpty() ? lastRank : requests.get(Column.RANK, requests.count() - 1);
                from = to;
            } while (from < end);
        }
    }

    /** The time of the first request that is not warm-up, or -1. */
    public long firstCountedTime() {
        return IntStream.range(0, requests.count())
                .filter(row -> (requests.get(Column.TRAITS, row) & Traits.WARM_UP) == 0)
                .mapToLong(row -> requests.get(Column.TIME, row))
                .findFirst()
                .orElse(-1);
    }

    /** The requests with one scenario's keys, proxies and owners, and without the columns that it has no use for. */
    public Requests seenBy(Scenario scenario) {
        NextUses.View view = NextUses.View.of(scenario);
        Requests seen = view.apply(requests);
        if (scenario.cache().looksAhead()) {
            seen.put(Column.NEXT_USE, nextUses.get(view));
        }
        for (int id = 0; id < seen.width(); id++) {
            if (!Column.reachesCaches(id)) {
                seen.put(id, null);
            }
        }
        return seen;
    }

    /** All that timed caches need to be told. They change between their requests, so they can miss no tick. */
    @Internal
    public Ticks timedTicks() {
        return requireNonNull(ticksByInterval.get(Ticks.MARK));
    }

    static long[] unitsOf(Requests seen, Stage stage) {
        Placement placement = stage.scenario().scheme().placement();
        if (!stage.joined() && placement.equals(Placement.Usual.OWN)) {
            return seen.writable(Column.PROXY);
        }
        long[] units = new long[seen.count()];
        Request request = new Request().on(seen);
        Arrays.setAll(units, row -> stage.unitOfCache()[placement.cacheOf(request.at(row))]);
        return units;
    }

    /**
     * A unit has nothing new to publish at a second tick with no request of its own in between, so it gets only the
     * first. A silent unit still gets that one.
     */
    private Ticks ticksFor(Requests own, long[] intervals, long rankBefore, boolean toSliceEnd) {
        Ticks needed = new Ticks();
        for (long interval : intervals) {
            Ticks all = requireNonNull(ticksByInterval.get(interval));
            int tick = all.firstAfter(rankBefore);
            for (int row = 0; row < own.count() && tick < all.count(); row++) {
                long rank = own.get(Column.RANK, row);
                if (all.rank(tick) <= rank) {
                    needed.add(all, tick);
                    tick = all.firstAfter(rank);
                }
            }
            if (toSliceEnd && tick < all.count()) {
                needed.add(all, tick);
            }
        }
        return intervals.length > 1 ? needed.sortedByRank() : needed;
    }
}
