package org.meshreplay.job.results;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.sink.CsvLines;
import org.meshreplay.connectors.sink.Table;
import org.meshreplay.job.Location;
import org.meshreplay.model.count.Rows;
import org.meshreplay.model.plan.Member;
import org.meshreplay.operators.totals.Totals;

/**
 * The {@code timeline.csv} of an endless job that has moved windows to its archive. Each attempt of the job writes the
 * file anew, which undoes whatever came after the checkpoint that it starts from, and takes in an edited study or a
 * later release's columns. From then on windows are appended as they close, if the file is on a local file system.
 */
final class TimelineFile {
    private static final String NAME = ResultTables.TIMELINE.fileName();

    private final Location out;
    private final List<Member> members;

    /** The file has the windows that start before this time. */
    private long writtenBefore;

    /** Its length as this attempt left it, by which a file that someone has moved or cut is noticed. */
    private long length = -1;

    TimelineFile(Location out, List<Member> members) {
        this.out = out;
        this.members = members;
    }

    /** Brings the file up to the windows that start before {@code limit}. Returns the bytes that could not be appended. */
    long update(Totals totals, Results results, long limit) throws IOException {
        long rewritten = 0;
        if (isAsLeft()) {
            try (Writer text = Files.newBufferedWriter(local(), StandardOpenOption.APPEND)) {
                write(totals, writtenBefore, limit, text);
            }
        } else {
            StagedFiles staged = new StagedFiles(out);
            staged.addText(NAME, text -> {
                text.write(CsvLines.of(ResultTables.TIMELINE.header(results)));
                write(totals, 0, limit, text);
            });
            rewritten = out.isLocal() ? 0 : staged.bytes();
            staged.commit();
        }
        writtenBefore = limit;
        length = out.isLocal() ? Files.size(local()) : -1;
        return rewritten;
    }

    private boolean isAsLeft() throws IOException {
        return length >= 0 && Files.exists(local()) && Files.size(local()) == length;
    }

    private void write(Totals totals, long from, long limit, Writer text) throws IOException {
        totals.archive().read(from, windows -> write(windows::get, from, limit, text));
        write(member -> totals.countsOf(member).byWindow(), from, limit, text);
    }

    /** By window and then by scenario, so that the file is the same wherever the checkpoints fell. */
    private void write(IntFunction<@Nullable Rows> windowsOf, long from, long limit, Writer text) throws IOException {
        NavigableMap<Long, StringBuilder> lines = new TreeMap<>();
        for (Member member : members) {
            Rows windows = windowsOf.apply(member.number());
            if (windows != null) {
                windows.all()
                        .subMap(from, limit)
                        .forEach((start, counts) -> lines.computeIfAbsent(start, key -> new StringBuilder())
                                .append(ResultTables.lineOf(
                                        member.scenario().name(),
                                        new ScenarioResult.Window(Table.seconds(start), counts))));
            }
        }
        for (StringBuilder window : lines.values()) {
            text.append(window);
        }
    }

    private Path local() {
        return out.resolve(NAME).local();
    }
}
