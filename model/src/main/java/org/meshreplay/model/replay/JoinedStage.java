package org.meshreplay.model.replay;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Stage;

/** A scenario whose caches and lookups run together, or whose timed caches have no lookups to wait for. */
final class JoinedStage implements StageRun {
    private final Stage stage;
    private final Tally tally;
    private final @Nullable MessageLog log;

    JoinedStage(Stage stage, long windowMicros, @Nullable MessageLog log) {
        this.stage = stage;
        tally = stage.scenario().newTally(windowMicros);
        this.log = log;
    }

    @Override
    public Unit newUnit(int unit) {
        return new JoinedFleet(stage.scenario(), stage.cachesOf(unit), tally, log);
    }

    @Override
    public void endSlice() {}

    @Override
    public void drain(CountsSink sink) {
        sink.accept(stage.members(), tally.drain());
    }

    @Override
    public void drainTraffic(CountsSink sink) {
        tally.drainTraffic(sums -> sink.accept(stage.members(), sums));
    }
}
