package org.meshreplay.job.results;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.profile.LikeWarnings;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.job.Location;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.plan.Member;
import org.meshreplay.operators.totals.ResultsWriter;
import org.meshreplay.operators.totals.ResultsWriter.Occasion;
import org.meshreplay.operators.totals.Totals;
import org.meshreplay.operators.totals.WindowArchive;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;

/**
 * Writes the result files, from inside the job. A replay that has an end leaves earlier results alone until it ends or
 * is stopped, and shows its progress in {@link #progressOf}. An endless one brings them up to date after each checkpoint.
 */
public record ResultFiles(
        Location out,
        String run,
        String study,
        List<Outline> outlines,
        Findings findings,
        @Nullable TraceProfile profile,
        long windowMicros,
        boolean onTopic)
        implements ResultsWriter {
    /** Folders with one folder for each run, since their files appear while it is still going. */
    public static final String MESSAGES = "messages";

    public static final String DEAD_LETTERS = "dead-letters";

    private static final long MOST_REJECTIONS_OF_A_TOPIC = 10_000;
    private static final long MOST_REQUESTS_PROFILED = 2_000_000;

    public static ResultFiles of(Replay replay, Location out) throws IOException {
        Boolean wanted = replay.study().output().profile();
        boolean profiled = wanted == null ? replay.findings().requests() <= MOST_REQUESTS_PROFILED : wanted;
        return new ResultFiles(
                out,
                replay.manifest().run(),
                replay.filledInStudy(),
                replay.study().drafts().stream()
                        .map(draft -> Outline.of(draft, replay))
                        .toList(),
                replay.findings(),
                profiled ? replay.trace().profile().orElse(null) : null,
                replay.plan().windowMicros(),
                replay.trace().isTopic());
    }

    /** The {@link Results} so far of the job that is running in {@code out}, if it has an end. */
    public static Location progressOf(Location out) {
        return out.resolve("state").resolve(Results.FILE);
    }

    /** The older windows of a long timeline, which the checkpoints in {@code out} refer to. */
    @Internal
    public static Location archiveOf(Location out) {
        return progressOf(out).parent().resolve("timeline");
    }

    @Override
    public List<Member> named() {
        return outlines.stream().map(Outline::member).toList();
    }

    /** A topic's dead letters have an output of their own, and could fill any disk. */
    @Override
    public long mostRejections() {
        return onTopic ? MOST_REJECTIONS_OF_A_TOPIC : Long.MAX_VALUE;
    }

    @Internal
    @Override
    public Path archiveFolder() {
        return archiveOf(out).path();
    }

    @Internal
    @Override
    public Attempt forAttempt() {
        return new FolderWriter(this);
    }

    @Override
    public void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException {
        forAttempt().write(totals, rejections, occasion);
    }

    boolean isEndless() {
        return findings.requests() == Findings.ENDLESS;
    }

    void requireRequests(Totals totals, Iterable<RejectedLine> rejections) {
        if (totals.progress().requests() == 0) {
            Iterator<RejectedLine> first = rejections.iterator();
            throw isSampled() && !first.hasNext()
                    ? new InputException("trace.sample", "the sample has no requests", "Take a larger share.")
                    : Findings.noRequests("trace", totals.progress().rejected(), first.hasNext() ? first.next() : null);
        }
    }

    /** The results with each window when a replay that has an end is over or stopped, and else with their summary. */
    Results results(Totals totals, Occasion occasion) throws IOException {
        boolean whole = !isEndless() && occasion != Occasion.RUNNING;
        long stepMicros = whole ? windowMicros : totals.archive().stepMicros();
        Map<Integer, Rows> timelines = timelines(totals, whole);
        Report.Progress progress = totals.progress();
        boolean any = progress.requests() > 0;
        Results.TraceFacts trace = new Results.TraceFacts(
                progress.requests(),
                progress.rejected(),
                progress.late(),
                any ? Table.seconds(progress.firstTime()) : null,
                any ? Table.seconds(progress.lastTime()) : null,
                outlines.get(0).sample().fraction(),
                findings.formats(),
                profile);
        return new Results(
                Tables.FORMAT_VERSION,
                run,
                Spelling.of(occasion),
                study,
                trace,
                warnings(totals, occasion, stepMicros),
                Table.seconds(stepMicros),
                Counter.ALL.stream().map(Counter::column).toList(),
                outlines.stream()
                        .map(outline -> outline.fill(
                                totals,
                                requireNonNull(timelines.get(outline.member().number()))))
                        .toList());
    }

    private Map<Integer, Rows> timelines(Totals totals, boolean whole) throws IOException {
        WindowArchive archive = totals.archive();
        Map<Integer, Rows> timelines = new HashMap<>();
        for (Member member : named()) {
            Rows recent = totals.countsOf(member.number()).byWindow();
            timelines.put(
                    member.number(),
                    archive.isEmpty() ? recent : whole ? copyOf(recent) : archive.summaryWith(member.number(), recent));
        }
        if (whole) {
            archive.read(
                    0,
                    windows -> timelines.forEach(
                            (member, rows) -> rows.add(windows.getOrDefault(member, new Rows(Counter.COUNT)))));
        }
        return timelines;
    }

    private static Rows copyOf(Rows windows) {
        Rows copy = new Rows(Counter.COUNT);
        copy.add(windows);
        return copy;
    }

    private List<String> warnings(Totals totals, Occasion occasion, long stepMicros) {
        List<String> warnings = new ArrayList<>(findings.warnings());
        List<CacheSettings> caches = outlines.stream()
                .flatMap(outline -> outline.member().scenario().allCaches())
                .toList();
        warnings.removeIf(warning -> !LikeWarnings.concerns(warning, caches));
        if (isSampled()) {
            warnings.add("These are estimates from " + outlines.get(0).sample()
                    + " of the objects, against caches scaled to match. Counts and sizes are the sample's.");
        }
        if (isEndless() && stepMicros > windowMicros) {
            warnings.add("The timeline has grown long, so run.json and the report merge it into steps of "
                    + stepMicros / windowMicros + " windows. timeline.csv has each window.");
        }
        if (findings.lacksHosts()
                && outlines.stream()
                        .anyMatch(outline -> outline.member().scenario().needsHosts())) {
            warnings.add(
                    "The URLs start with no scheme, so they have no host, and server-name summaries and Tuxedo take them all for one server's.");
        }
        OverfullSummaries.warning(named(), totals).ifPresent(warnings::add);
        if (totals.progress().late() > 0) {
            warnings.add(
                    totals.progress().late()
                            + " requests came late, and were replayed after their time. Raise trace.kafka.disorder, or trace.kafka.idle, to wait longer.");
        }
        if (occasion == Occasion.COMPLETE
                && totals.countedFrom(outlines.get(0).member().number()) < 0) {
            warnings.add("No request was counted, since trace.warm-up covers them all.");
        }
        if (outlines.stream()
                        .allMatch(outline -> outline.member().scenario().fleet().size() == 1)
                && outlines.stream()
                        .anyMatch(outline -> outline.member().scenario().hasLookup())) {
            warnings.add(
                    "There is only one proxy, so it has nobody to share with. To divide its clients among several, set proxies.assign=client and proxies.count=8.");
        }
        return warnings;
    }

    private boolean isSampled() {
        return !outlines.get(0).sample().equals(Share.WHOLE);
    }
}
