package org.meshreplay.job.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.connectors.sink.CsvLines;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.job.Location;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.report.ReportFile;
import org.meshreplay.model.InputException;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.plan.Member;
import org.meshreplay.operators.totals.ResultsWriter;
import org.meshreplay.operators.totals.Totals;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;

/**
 * Writes the result files, from inside the job. A replay that has an end leaves earlier results alone until it ends or
 * is stopped, and shows its progress in {@link #progressOf}. An endless one rewrites them at every checkpoint.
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

    private static final String REJECTED = "rejected.csv";
    private static final Pattern RUN = Pattern.compile("[0-9a-f]{8}");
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

    @Override
    public List<Member> named() {
        return outlines.stream().map(Outline::member).toList();
    }

    /** A topic's dead letters have an output of their own, and could fill any disk. */
    @Override
    public long mostRejections() {
        return onTopic ? MOST_REJECTIONS_OF_A_TOPIC : Long.MAX_VALUE;
    }

    @Override
    public void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException {
        if (occasion == Occasion.COMPLETE && totals.progress().requests() == 0) {
            Iterator<RejectedLine> first = rejections.iterator();
            throw isSampled() && !first.hasNext()
                    ? new InputException("trace.sample", "the sample has no requests", "Take a larger share.")
                    : Findings.noRequests("trace", totals.progress().rejected(), first.hasNext() ? first.next() : null);
        }
        Results results = results(totals, occasion);
        if (occasion == Occasion.RUNNING && findings.requests() != Findings.ENDLESS) {
            StagedFiles progress = new StagedFiles(progressOf(out).parent());
            progress.add(Results.FILE, results::write);
            progress.commit();
            return;
        }
        writeAll(results, rejections);
        progressOf(out).delete();
        removeEarlierRuns(results);
    }

    private void writeAll(Results results, Iterable<RejectedLine> rejections) throws IOException {
        StagedFiles files = new StagedFiles(out);
        for (ResultTables table : ResultTables.values()) {
            files.addText(table.fileName(), text -> table.write(results, text));
        }
        files.add(
                "results.json",
                json -> Results.JSON
                        .writerWithDefaultPrettyPrinter()
                        .writeValue(
                                json,
                                results.scenarios().stream()
                                        .map(ScenarioResult::row)
                                        .toList()));
        files.addText("study.resolved.yaml", text -> text.write(study));
        if (results.trace().rejected() > 0) {
            files.addText(REJECTED, text -> writeRejections(rejections, text));
        }
        files.add(ReportFile.NAME, html -> ReportFile.write(results, html));
        files.add(Results.FILE, results::write);
        files.commit();
    }

    private static void writeRejections(Iterable<RejectedLine> rejections, Writer text) throws IOException {
        Table<RejectedLine> table = new Tables.Rejections();
        text.write(CsvLines.of(table.columns()));
        for (RejectedLine rejected : rejections) {
            StringBuilder line = new StringBuilder();
            table.rows(rejected, row -> line.append(CsvLines.of(row)));
            text.append(line);
        }
    }

    private void removeEarlierRuns(Results results) throws IOException {
        if (results.trace().rejected() == 0) {
            out.resolve(REJECTED).delete();
        }
        for (String folder : List.of(MESSAGES, DEAD_LETTERS)) {
            for (Location other : out.resolve(folder).list()) {
                if (RUN.matcher(other.name()).matches() && !other.name().equals(run)) {
                    other.delete();
                }
            }
        }
    }

    private Results results(Totals totals, Occasion occasion) {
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
                warnings(totals, occasion),
                Table.seconds(windowMicros),
                Counter.ALL.stream().map(Counter::column).toList(),
                outlines.stream().map(outline -> outline.fill(totals)).toList());
    }

    private List<String> warnings(Totals totals, Occasion occasion) {
        List<String> warnings = new ArrayList<>(findings.warnings());
        if (isSampled()) {
            warnings.add("These are estimates from " + outlines.get(0).sample()
                    + " of the objects, against caches scaled to match. Counts and sizes are the sample's.");
        }
        if (findings.lacksHosts()
                && outlines.stream()
                        .anyMatch(outline -> outline.member().scenario().needsHosts())) {
            warnings.add(
                    "The URLs start with no scheme, so they have no host, and server-name summaries and Tuxedo take them all for one server's.");
        }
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
