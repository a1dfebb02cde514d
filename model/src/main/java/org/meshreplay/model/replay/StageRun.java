package org.meshreplay.model.replay;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.Updates;

/** One task's share of a stage: it makes the task's units, and gathers what they produce. */
public interface StageRun {
    /** What a stage hands to later ones. Events and updates are the receiver's only until its call returns. */
    interface Output {
        /** Misses and losses for the lane with this index, by rising rank within each cache. */
        void events(int lane, Requests events);

        /** Copies that the caches already hold. {@link Column#TTL} has how long before the end of time each expires. */
        void holdings(int lane, Requests copies);

        void updates(int summary, Updates updates);

        /** Where a member's messages go, if they are wanted. */
        @Nullable
        MessageLog messagesOf(Member member);
    }

    /** Takes counts that belong to each of some members. */
    interface CountsSink {
        void accept(List<Member> members, Counts counts);
    }

    static StageRun of(Stage stage, List<Lane> lanes, long windowMicros, Output output) {
        return stage.joined() || stage.isTimed()
                ? joined(stage, windowMicros, output.messagesOf(stage.members().get(0)))
                : new CacheStage(stage, lanes, windowMicros, output);
    }

    /** A stage that settles all of its events itself. */
    @Internal
    static StageRun joined(Stage stage, long windowMicros, @Nullable MessageLog log) {
        return new JoinedStage(stage, windowMicros, log);
    }

    /** An empty unit. */
    Unit newUnit(int unit);

    /** Hands over all that the lookups need of the slice. */
    void endSlice();

    /** Hands over the counts since the last call. */
    void drain(CountsSink sink);

    /** Hands over only the traffic since the last call. */
    @Internal
    default void drainTraffic(CountsSink sink) {}
}
