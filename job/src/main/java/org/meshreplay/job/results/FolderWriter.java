package org.meshreplay.job.results;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.CsvLines;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.connectors.sink.Tables;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.ReportFile;
import org.meshreplay.operators.totals.ResultsWriter;
import org.meshreplay.operators.totals.ResultsWriter.Occasion;
import org.meshreplay.operators.totals.Totals;
import org.meshreplay.state.batch.RejectedLine;
import org.meshreplay.state.batch.Report;

/** Writes the files of {@link ResultFiles} for one attempt of a job, and paces them when they are large. */
final class FolderWriter implements ResultsWriter.Attempt {
    private static final String REJECTED = "rejected.csv";
    private static final Pattern RUN = Pattern.compile("[0-9a-f]{8}");

    /** Files of this size in all are written at every checkpoint. */
    private static final long SMALL_BYTES = 8 << 20;

    /** For so many bytes more, the next writing waits a second. */
    private static final long BYTES_PER_SECOND = 1 << 20;

    private final ResultFiles files;
    private final Location out;
    private final TimelineFile timeline;
    private Report.@Nullable Progress written;
    private long dueNanos = System.nanoTime();

    FolderWriter(ResultFiles files) {
        this.files = files;
        out = files.out();
        timeline = new TimelineFile(out, files.named());
    }

    @Override
    public void write(Totals totals, Iterable<RejectedLine> rejections, Occasion occasion) throws IOException {
        if (occasion == Occasion.COMPLETE) {
            files.requireRequests(totals, rejections);
        }
        boolean running = occasion == Occasion.RUNNING;
        if (running && (totals.progress().equals(written) || System.nanoTime() - dueNanos < 0)) {
            return;
        }
        Results results = files.results(totals, occasion);
        long bytes =
                running && !files.isEndless() ? writeProgress(results) : writeAll(totals, results, rejections, running);

        written = totals.progress();
        dueNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(Math.max(0, bytes - SMALL_BYTES) / BYTES_PER_SECOND);
    }

    @Override
    public void cleanUp() throws IOException {
        SurveyFiles.remove(out);
    }

    private long writeProgress(Results results) throws IOException {
        StagedFiles progress = new StagedFiles(ResultFiles.progressOf(out).parent());
        progress.add(Results.FILE, results::write);
        long bytes = progress.bytes();
        progress.commit();
        return bytes;
    }

    private long writeAll(Totals totals, Results results, Iterable<RejectedLine> rejections, boolean running)
            throws IOException {
        boolean appending = files.isEndless() && !totals.archive().isEmpty();
        long bytes = appending ? timeline.update(totals, results, running ? totals.closedBefore() : Long.MAX_VALUE) : 0;
        StagedFiles staged = new StagedFiles(out);
        for (ResultTables table : ResultTables.values()) {
            if (table != ResultTables.TIMELINE || !appending) {
                staged.addText(table.fileName(), text -> table.write(results, text));
            }
        }
        staged.add(
                "results.json",
                json -> Results.JSON
                        .writerWithDefaultPrettyPrinter()
                        .writeValue(
                                json,
                                results.scenarios().stream()
                                        .map(ScenarioResult::row)
                                        .toList()));
        staged.addText("study.resolved.yaml", text -> text.write(files.study()));
        if (results.trace().rejected() > 0) {
            staged.addText(REJECTED, text -> writeRejections(rejections, text));
        }
        staged.add(ReportFile.NAME, html -> ReportFile.write(results, html));
        staged.add(Results.FILE, results::write);
        bytes += staged.bytes();
        staged.commit();
        ResultFiles.progressOf(out).delete();
        removeEarlierRuns(results);
        return bytes;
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
        for (String folder : List.of(ResultFiles.MESSAGES, ResultFiles.DEAD_LETTERS)) {
            for (Location other : out.resolve(folder).list()) {
                if (RUN.matcher(other.name()).matches() && !other.name().equals(files.run())) {
                    other.delete();
                }
            }
        }
    }
}
