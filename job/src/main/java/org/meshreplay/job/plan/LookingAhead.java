package org.meshreplay.job.plan;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.meshreplay.connectors.trace.NextUseFile;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.study.Draft;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.policy.Policies;
import org.meshreplay.model.replay.NextUses;
import org.meshreplay.model.replay.Sequencing;

/** Gives {@code policy: belady} the future that it needs, and refuses it where that cannot be known. */
final class LookingAhead {
    private static final String REMEDY = "Use another policy here.";

    private LookingAhead() {}

    static void requirePossible(Scenario scenario, Draft draft, Trace trace) {
        if (scenario.allCaches().noneMatch(CacheSettings::looksAhead)) {
            return;
        }
        Scheme scheme = scenario.scheme();
        if (trace.isEndless()) {
            throw draft.cache()
                    .error(
                            Policies.OPTION,
                            "`belady` looks ahead to the end of the trace, and this topic has none",
                            "Set trace.kafka.until to end, or use another policy.");
        }
        if (scenario.cache().isTimed()) {
            throw draft.cache()
                    .error(
                            Policies.OPTION,
                            "`belady` works only in plain caches",
                            "Remove `like`, or use another policy.");
        }
        boolean readsOthers = scheme instanceof Tiered tiers
                ? tiers.parentCache().looksAhead()
                : scheme.coupling() == Scheme.Coupling.CHANGES_CACHES
                        || !scheme.ownCacheSizes().isEmpty();
        if (readsOthers) {
            throw draft.cache()
                    .error(
                            Policies.OPTION,
                            "under scheme " + draft.type().name()
                                    + " the next use at one cache depends on the misses of others, so `belady` cannot know it",
                            draft.ownCaches().isEmpty()
                                    ? REMEDY
                                    : "Give the parents another policy, as in parent: {policy: lru}.");
        }
    }

    /** Takes a pass over the trace for each view of it that such a stage has. */
    static Map<NextUses.View, NextUses> nextUses(List<Stage> stages, Trace trace, SourceColumns columns, Passes passes)
            throws IOException {
        Map<NextUses.View, NextUses> found = new HashMap<>();
        for (Stage stage : stages) {
            NextUses.View view = NextUses.View.of(stage.scenario());
            if (stage.scenario().cache().looksAhead() && !found.containsKey(view)) {
                found.put(
                        view,
                        NextUseFile.find(
                                trace, columns.encoding(), new Sequencing(0, 0, columns.dealings()), view, passes));
            }
        }
        return found;
    }
}
