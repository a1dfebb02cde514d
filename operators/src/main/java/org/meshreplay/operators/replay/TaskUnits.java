package org.meshreplay.operators.replay;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.meshreplay.model.InputException;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.StageRun;
import org.meshreplay.state.store.JournaledUnit;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.SnapshotPace;
import org.meshreplay.state.store.StateKeys;
import org.meshreplay.state.store.WorkingSet;

/** The units of some stages that one task holds, in its keyed state and as working copies. */
final class TaskUnits implements AutoCloseable {
    /** By the stage's first unit. */
    private final NavigableMap<Integer, StageRun> stages = new TreeMap<>();

    private final Set<Integer> own = new TreeSet<>();
    private final WorkingSet<JournaledUnit> units;
    private final SnapshotPace pace;
    private boolean announced;

    TaskUnits(SlicedOperator<?> operator, List<Stage> all, Function<Stage, StageRun> starter) throws Exception {
        for (Stage stage : all) {
            List<Integer> numbers = IntStream.range(stage.firstUnit(), stage.firstUnit() + stage.units())
                    .filter(unit -> StateKeys.taskOf(unit, operator.tasks()) == operator.task())
                    .boxed()
                    .toList();
            if (own.addAll(numbers)) {
                stages.put(stage.firstUnit(), starter.apply(stage));
            }
        }
        Shelf shelf = new Shelf("units", operator.getKeyedStateBackend());
        shelf.retain(own::contains);
        pace = operator.newSnapshotPace();
        units = operator.newWorkingSet(number -> {
            Map.Entry<Integer, StageRun> stage = stages.floorEntry(number);
            return new JournaledUnit(
                    stage.getValue().newUnit(number - stage.getKey()), shelf, StateKeys.of(number), pace);
        });
    }

    void replay(int unit, Part part) {
        announceOnce();
        try {
            units.use(unit, working -> working.replay(part));
        } catch (InputException beyondALimit) {
            throw new SuppressRestartsException(beyondALimit);
        }
    }

    void endSlice() {
        announceOnce();
        stages.values().forEach(StageRun::endSlice);
        units.endSlice();
        pace.endSlice();
    }

    void drain(StageRun.CountsSink sink) {
        stages.values().forEach(stage -> stage.drain(sink));
    }

    void drainTraffic(StageRun.CountsSink sink) {
        stages.values().forEach(stage -> stage.drainTraffic(sink));
    }

    void writeBack() {
        pace.beginCheckpoint();
        units.forEach(JournaledUnit::writeBack);
    }

    @Override
    public void close() {
        units.close();
    }

    /**
     * The lookups' holder index follows from the caches, so it is rebuilt after every start instead of being
     * checkpointed. That also lets its shards change with the parallelism, and gives a new scenario warm caches.
     */
    private void announceOnce() {
        if (!announced) {
            announced = true;
            own.forEach(number -> units.use(number, JournaledUnit::announce));
        }
    }
}
