package org.meshreplay.model.replay;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Stage;

/** A scenario whose caches and lookups run together. */
final class JoinedStage implements StageRun {
    private final Stage stage;
    private final Tally tally;
    private final @Nullable MessageLog log;

    JoinedStage(Stage stage, long windowMicros, Output output) {
        this.stage = stage;
        tally = stage.scenario().newTally(windowMicros);
        log = output.messagesOf(stage.members().get(0));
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
}
