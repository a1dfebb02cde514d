package org.meshreplay.model.replay;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;

/** Packs a slice into parts that can travel to another task, and puts it together again there. */
@Internal
public final class SliceParcels {
    private final long[] intervals;
    private final boolean timed;
    private final List<NextUses.View> views;

    /** The views' next uses travel in the columns from this one on, which no stage reads. */
    private final int firstFreeColumn;

    public SliceParcels(List<Stage> stages) {
        intervals = Stage.intervalsOf(stages);
        timed = stages.stream().anyMatch(Stage::isTimed);
        List<Scenario> scenarios = stages.stream().map(Stage::scenario).toList();
        views = scenarios.stream()
                .filter(scenario -> scenario.cache().looksAhead())
                .map(NextUses.View::of)
                .distinct()
                .toList();
        firstFreeColumn = 1
                + scenarios.stream()
                        .mapToInt(scenario -> Math.max(scenario.proxyColumn(), scenario.ownerColumn()))
                        .reduce(Column.FIRST_ASSIGNED, Math::max);
    }

    /** Passes on one part or more, of which the last has the ticks. */
    public void pack(Slice slice, int mostRows, Consumer<Part> out) {
        Requests all = slice.requests().view();
        // The ranks are the rows' own numbers, and what ordered the rows is of no more use.
        IntStream.of(Column.RANK, Column.INPUT, Column.POSITION).forEach(column -> all.put(column, null));
        IntStream.range(0, views.size())
                .forEach(
                        view -> all.put(firstFreeColumn + view, slice.nextUses().get(views.get(view))));
        int from = 0;
        for (; from + mostRows < all.count(); from += mostRows) {
            out.accept(new Part(all.range(from, from + mostRows), new Ticks(), slice.traceStart()));
        }
        Ticks ticks = timed
                ? slice.timedTicks()
                : Ticks.merged(slice.ticksByInterval().values());
        out.accept(new Part(all.range(from, all.count()), ticks, slice.traceStart()));
    }

    public Slice unpack(List<Part> parts) {
        Requests all = new Requests(
                parts.stream().mapToInt(part -> part.requests().count()).sum());
        parts.forEach(part -> all.append(part.requests(), 0, part.requests().count()));
        Arrays.setAll(all.writable(Column.RANK), row -> row);
        Part last = parts.get(parts.size() - 1);
        Map<Long, Ticks> ticks = new HashMap<>(timed ? Map.of(Ticks.MARK, last.ticks()) : Map.of());
        Arrays.stream(intervals)
                .forEach(interval -> ticks.put(interval, last.ticks().of(interval)));
        Map<NextUses.View, long[]> nextUses = new HashMap<>();
        IntStream.range(0, views.size())
                .forEach(view -> nextUses.put(views.get(view), all.writable(firstFreeColumn + view)));
        return new Slice(all, ticks, last.traceStart(), nextUses);
    }
}
