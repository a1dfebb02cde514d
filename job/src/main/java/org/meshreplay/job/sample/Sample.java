package org.meshreplay.job.sample;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.plan.Planner;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Mix;
import org.meshreplay.model.option.Share;

/** All the requests for a share of a trace's objects, held in memory. Caches are scaled to match, as under {@code trace.sample}. */
@Internal
public final class Sample {
    /** Enough to tell set-ups apart by about a percent, and few enough to replay one in a tenth of a second. */
    public static final int USUAL_REQUESTS = 250_000;

    /** One request, with the input that it came from and its place there. */
    @Internal
    public record Line(LogRecord record, Text input, long position) {
        /** A hash of the object and of the proxy that logged it. */
        public long copy() {
            return record.url.hash64() + Mix.mix(sourceOf(record, input).hash64());
        }
    }

    private final FleetStudy fleet;
    private final HeldTrace trace;
    private final Share share;
    private final LogFacts facts;
    private @Nullable Encoded encoded;
    private long replayedRequests;

    private Sample(FleetStudy fleet, HeldTrace trace, Share share, LogFacts facts) {
        this.fleet = fleet;
        this.trace = trace;
        this.share = share;
        this.facts = facts;
    }

    /** Reads the fleet's trace, and keeps about {@code requests} of its requests. */
    public static Sample draw(FleetStudy fleet, int requests, RunListener listener) throws IOException {
        TraceSection section = fleet.study(List.of(fleet.today())).trace();
        Trace whole = section.open(null);
        Findings findings = whole.survey(Census.withoutQuestions());
        Sampler sampler =
                new Sampler(findings.requests(), requests, section.options().get(TraceSection.SAMPLE), listener);
        whole.inOrder(sampler);
        if (sampler.lines.isEmpty()) {
            throw new InputException(
                    whole.place(),
                    "a sample of " + sampler.share() + " of the objects has no request",
                    "Give a shorter part of the log, or a larger trace.sample.");
        }
        // A topic is in order only within each partition.
        sampler.lines.sort(Comparator.comparingLong(line -> line.record().time));
        HeldTrace held = new HeldTrace(
                whole.place(), sampler.lines, whole.sources().orElseGet(sampler.facts::sources), findings);
        // A fault in the user's own keys shows here, with its place in the user's study.
        Planner.planOn(held, fleet.given(), null);
        return new Sample(fleet, held, sampler.share(), sampler.facts);
    }

    /** The proxy that logged a request, before a study assigns it to one of its own. */
    static Text sourceOf(LogRecord record, Text input) {
        return record.proxy.isEmpty() ? input : record.proxy;
    }

    public FleetStudy fleet() {
        return fleet;
    }

    public LogFacts facts() {
        return facts;
    }

    /** In replay order. */
    public List<Line> lines() {
        return trace.lines();
    }

    public Share share() {
        return share;
    }

    /** Whether it has every request that a run of the study would replay. */
    public boolean isWhole() {
        return share.equals(fleet.given().trace().options().get(TraceSection.SAMPLE));
    }

    /** The requests that pass a test, as a sample of a fleet whose study differs to match. */
    public Sample where(Predicate<Line> kept, FleetStudy of) {
        List<Line> lines = trace.lines().stream().filter(kept).toList();
        return new Sample(of, new HeldTrace(trace.place(), lines, trace.names(), trace.findings()), share, facts);
    }

    /** A size at which one cache would hold every object of the trace, with room to spare for headers and blocks. */
    public double roomForAll() {
        Long2LongOpenHashMap largest = new Long2LongOpenHashMap();
        for (Line line : trace.lines()) {
            LogRecord record = line.record();
            largest.mergeLong(
                    record.hasId ? record.id : record.url.hash64(), Math.max(record.size, record.length), Math::max);
        }
        return largest.values()
                        .longStream()
                        .mapToDouble(bytes -> (double) (bytes + Findings.USUAL_SIZE))
                        .sum()
                / share.fraction();
    }

    /** Replays set-ups side by side. A result's row and sizes are scaled up to the whole trace; its other counts are not. */
    public List<ScenarioResult> replay(List<Setup> setups, String... overrides) {
        return replayWithEarlierPurges(0, setups, overrides);
    }

    /** The same, as if the caches had begun their rhythm of purges so many microseconds before the first request. */
    public List<ScenarioResult> replayWithEarlierPurges(long lead, List<Setup> setups, String... overrides) {
        if (setups.isEmpty()) {
            return List.of();
        }
        Replay replay = plan(setups, overrides);
        Encoded requests = encode(replay).startingEarlier(lead);
        replayedRequests += (long) setups.size() * trace.lines().size();
        return replay.study().drafts().parallelStream()
                .map(draft -> new SampleRun(replay, draft, requests).run(UnaryOperator.identity()))
                .toList();
    }

    /** Over all set-ups so far, to show progress. */
    public long replayedRequests() {
        return replayedRequests;
    }

    /** Replays one set-up, and tells why the origin was asked. */
    public Misses explain(Setup setup) {
        Replay replay = plan(List.of(setup));
        Encoded requests = encode(replay);
        SampleRun run = new SampleRun(replay, replay.study().drafts().get(0), requests);
        Misses misses = new Misses();
        run.run(events -> new MissCauses(events, run, misses));
        return misses;
    }

    private Replay plan(List<Setup> setups, String... overrides) {
        String[] all = Stream.concat(Stream.of(overrides), Stream.of("trace.sample=" + share))
                .toArray(String[]::new);
        try {
            return Planner.planOn(trace, fleet.study(setups, all), null);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Most steps of a search need the same columns as the one before. */
    private Encoded encode(Replay replay) {
        if (encoded == null || !encoded.serves(replay)) {
            encoded = Encoded.of(replay, trace.lines());
        }
        return encoded;
    }
}
