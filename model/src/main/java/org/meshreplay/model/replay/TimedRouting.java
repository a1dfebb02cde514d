package org.meshreplay.model.replay;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Grouping;
import org.meshreplay.model.request.Requests;

/** Takes described requests from the object shards to the units of the timed stages, by way of the units' tasks. */
@Internal
public final class TimedRouting {
    private final List<Stage> stages;
    private final int tasks;

    /** By stage and unit. */
    private final int[][] taskOfUnit;

    private final Requests all = new Requests(0);

    /** {@code taskOf} takes a unit's number in the job. */
    public TimedRouting(List<Stage> stages, int tasks, IntUnaryOperator taskOf) {
        this.stages = stages;
        this.tasks = tasks;
        taskOfUnit = stages.stream()
                .map(stage -> IntStream.range(stage.firstUnit(), stage.firstUnit() + stage.units())
                        .map(taskOf)
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Passes each task the requests that any of its units needs, and all the ticks. */
    public void toTasks(Part described, BiConsumer<Integer, Part> out) {
        Requests requests = described.requests();
        Slice slice = new Slice(requests, Map.of(), described.traceStart());
        BitSet[] needed = new BitSet[tasks];
        for (int stage = 0; stage < stages.size(); stage++) {
            int[] own = taskOfUnit[stage];
            Arrays.stream(own).filter(task -> needed[task] == null).forEach(task -> needed[task] = new BitSet());
            if (own.length == 1 || tasks == 1) {
                needed[own[0]].set(0, requests.count());
                continue;
            }
            long[] units = Slice.unitsOf(slice.seenBy(stages.get(stage).scenario()), stages.get(stage));
            for (int row = 0; row < requests.count(); row++) {
                needed[own[(int) units[row]]].set(row);
            }
        }
        for (int task = 0; task < tasks; task++) {
            if (needed[task] != null
                    && (!needed[task].isEmpty() || described.ticks().count() > 0)) {
                int[] rows = needed[task].stream().toArray();
                Requests own = rows.length == requests.count() ? requests : requests.select(rows, 0, rows.length);
                out.accept(task, new Part(own, described.ticks(), described.traceStart()));
            }
        }
    }

    /** Merges all that a task has got of one slice, and passes each of its units, by its number in the job, its parts. */
    public void toUnits(int task, List<Part> arrived, int mostRows, BiConsumer<Integer, Part> out) {
        all.clear();
        arrived.forEach(part -> all.append(part.requests(), 0, part.requests().count()));
        long[] ranks = all.writable(Column.RANK);
        int span = (int) Arrays.stream(ranks, 0, all.count()).max().orElse(0) + 1;
        Requests merged = all.select(Grouping.by(ranks, all.count(), span).rows(), 0, all.count());
        Part first = arrived.stream()
                .max(Comparator.comparingInt(part -> part.ticks().count()))
                .orElseThrow();
        Slice slice = new Slice(merged, Map.of(Ticks.MARK, first.ticks()), first.traceStart());
        for (int stage = 0; stage < stages.size(); stage++) {
            int[] own = taskOfUnit[stage];
            int firstUnit = stages.get(stage).firstUnit();
            if (Arrays.stream(own).anyMatch(other -> other == task)) {
                slice.route(
                        stages.get(stage),
                        mostRows,
                        unit -> own[unit] == task,
                        (unit, part) -> out.accept(firstUnit + unit, part));
            }
        }
    }
}
