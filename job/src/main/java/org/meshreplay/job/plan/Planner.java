package org.meshreplay.job.plan;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.study.Draft;
import org.meshreplay.job.study.Study;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.network.Network;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.state.store.Manifest;

/** Surveys a study's trace, resolves its scenarios, and groups them into stages. */
public final class Planner {
    private static final int SMALLEST_SLICE = 1 << 12;
    private static final int USUAL_SLICE = 1 << 18;
    private static final int LARGEST_SLICE = 1 << 20;

    /** The longer a cache's part of a slice, the more of its filter and tables stay in the processor's cache. */
    private static final int SLICE_PER_CACHE = 1024;

    /** With one input and one unit nothing is merged, and long slices would only crowd the processor's cache. */
    private static final int SLICE_FOR_ONE = 1 << 13;

    private static final double SHARE_OF_HEAP_FOR_SLICES = 0.1;

    private Planner() {}

    /**
     * Plans a study.
     *
     * @param scratch a folder for temporary files; without one, standard input and pipes are refused
     * @param resumed what the state that the job starts from stands for, or null
     */
    public static Replay plan(Study study, @Nullable Path scratch, @Nullable Manifest resumed) throws IOException {
        return plan(study, scratch, resumed, Passes.here(scratch));
    }

    /** The same, with the passes over the trace run by {@code passes}. */
    @Internal
    public static Replay plan(Study study, @Nullable Path scratch, @Nullable Manifest resumed, Passes passes)
            throws IOException {
        return planOn(study.trace().open(scratch, passes), study, resumed, passes);
    }

    /** Plans a study on a trace that stands in for its own, such as a sample of that. */
    @Internal
    public static Replay planOn(Trace trace, Study study, @Nullable Manifest resumed) throws IOException {
        return planOn(trace, study, resumed, Passes.here(null));
    }

    private static Replay planOn(Trace trace, Study study, @Nullable Manifest resumed, Passes passes)
            throws IOException {
        SourceColumns columns = new SourceColumns(study, trace, resumed);
        Measures measures = new Measures(study, trace, resumed, passes);
        Findings findings = measures.survey(columns.assignments());
        Map<String, String> facts = new TreeMap<>(study.trace().facts());
        facts.putAll(Map.of(
                "trace",
                trace.identity(),
                "output.window",
                study.output().windowMicros() + "us",
                "engine.plan",
                study.engine().alwaysJoined() ? "joined" : "auto"));
        if (resumed != null) {
            Edits.requireSame(resumed.facts(), facts, "the study", "Undo the change, or start a new run.");
        }
        StageAssignment assignment = new StageAssignment(study.engine().alwaysJoined(), resumed);
        for (Draft draft : study.drafts()) {
            Scenario scenario = resolve(draft, columns, measures);
            LookingAhead.requirePossible(scenario, draft, trace);
            assignment.add(scenario, draft.resolved());
        }
        List<Stage> stages = assignment.stages();
        Sequencing sequencing = new Sequencing(
                study.trace().options().get(TraceSection.WARM_UP).micros(),
                measures.warmUpRequests(findings),
                columns.dealings(),
                study.trace().objectMemoryMicros(),
                LookingAhead.nextUses(stages, trace, columns, passes));
        int sliceRows = study.engine().batch() > 0 ? study.engine().batch() : sliceRowsFor(stages, trace);
        Encoding encoding = columns.encoding();
        Plan plan = new Plan(
                stages,
                sequencing,
                study.output().windowMicros(),
                study.output().messages(),
                sliceRows,
                study.engine().memoryBytes(),
                stages.stream()
                        .collect(Collectors.toMap(
                                Stage::firstUnit,
                                stage -> new MemoryEstimate(findings, encoding.sample()).copiesIn(stage))));
        String run = resumed == null ? UUID.randomUUID().toString().substring(0, 8) : resumed.run();
        Manifest manifest = new Manifest(
                run,
                facts,
                columns.numbers(),
                measures.all(),
                assignment.entries(),
                assignment.nextUnit(),
                assignment.nextNumber());
        return new Replay(study, trace, findings, encoding, plan, manifest, resumed);
    }

    private static int sliceRowsFor(List<Stage> stages, Trace trace) {
        int mostUnits = stages.stream().mapToInt(Stage::units).max().orElseThrow();
        if (stages.size() == 1 && mostUnits == 1 && trace.mostReaders() == 1) {
            return SLICE_FOR_ONE;
        }
        long fastest = Math.max(USUAL_SLICE, Math.min(LARGEST_SLICE, mostUnits * SLICE_PER_CACHE));
        long bytesPerRow =
                1 + stages.stream().mapToLong(MemoryEstimate::bytesPerSliceRow).sum();
        long fitting =
                (long) (SHARE_OF_HEAP_FOR_SLICES * (double) Runtime.getRuntime().maxMemory()) / bytesPerRow;
        return (int) Math.max(SMALLEST_SLICE, Math.min(fastest, fitting));
    }

    private static Scenario resolve(Draft draft, SourceColumns columns, Measures measures) {
        Fleet fleet = columns.fleetOf(draft);
        int proxyColumn = columns.proxyColumnOf(draft);
        CacheSettings cache = CacheOptions.settings(draft.cache());
        Footprint footprint = measures.footprint(draft, cache.keying(), columns);
        List<Long> sizes = CacheOptions.sizes(draft.cache(), fleet, footprint);
        draft.cache().refuseUnread("this cache");
        measures.fillInAverageObject(draft, cache, sizes);
        Scheme scheme =
                draft.type().reader().apply(draft.scheme(), new Site(fleet, cache, sizes, footprint, draft.cache()));
        boolean proxiesHaveCaches = scheme.placement().cacheSizes(sizes).size() == fleet.size();
        List<Outage> outages = proxiesHaveCaches ? Outage.read(draft.scheme(), fleet) : List.of();
        draft.scheme().refuseUnread("scheme " + draft.type().name());
        Network network = columns.networkOf(draft);
        Scenario scenario = new Scenario(
                draft.name(),
                fleet,
                proxyColumn,
                columns.ownerColumnOf(draft, scheme),
                cache,
                sizes,
                scheme,
                network,
                outages);
        columns.require(scenario);
        return scenario;
    }
}
