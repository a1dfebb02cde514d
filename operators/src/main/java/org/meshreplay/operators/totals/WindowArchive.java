package org.meshreplay.operators.totals;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Rows;

/**
 * The older windows of a long timeline. They leave the job's state for {@link WindowFile}s, and what stays is the list
 * of those files and a summary of bounded size, in which neighbouring windows are merged into steps.
 */
@Internal
public final class WindowArchive implements Persistent {
    /** Takes the windows of each member, by its number, for one stretch of time after another. */
    public interface Visitor {
        void visit(Map<Integer, Rows> windows) throws IOException;
    }

    /** How many rows of all members together may be in the state as closed windows, and how many as the summary. */
    static final int MOST_ROWS = 1 << 14;

    /** However many members there are, each keeps enough steps to draw. */
    private static final int LEAST_STEPS = 64;

    private final @Nullable Path folder;
    private final List<WindowFile> files = new ArrayList<>();
    private final Map<Integer, Rows> summary = new TreeMap<>();
    private long stepMicros;

    /** Where the job that saved this state had its files. */
    private String savedIn = "";

    /** Without a {@code folder}, it takes no windows. */
    WindowArchive(@Nullable Path folder, long windowMicros, Set<Integer> members) {
        this.folder = folder;
        stepMicros = windowMicros;
        members.forEach(member -> summary.put(member, new Rows(Counter.COUNT)));
    }

    public boolean isEmpty() {
        return files.isEmpty();
    }

    /** The length of the summary's steps, which is the window's, doubled as often as need be. */
    public long stepMicros() {
        return stepMicros;
    }

    /** A member's whole timeline in steps, given the windows that are not in the archive. */
    public Rows summaryWith(int member, Rows recent) {
        Rows steps = inSteps(recent);
        steps.add(requireNonNull(summary.get(member)));
        return steps;
    }

    /** Reads the files that may have a window which starts at {@code from} or later. */
    public void read(long from, Visitor visitor) throws IOException {
        for (WindowFile file : files) {
            if (file.before() > from) {
                visitor.visit(file.read(requireNonNull(folder)));
            }
        }
    }

    /** Moves the windows that start before {@code limit} here if they are too many, and returns whether it did. */
    boolean takeFrom(Map<Integer, Counts> counts, long limit) throws IOException {
        long closed = counts.values().stream()
                .mapToLong(own -> own.byWindow().all().headMap(limit).size())
                .sum();
        if (folder == null || closed <= MOST_ROWS) {
            return false;
        }
        // In files of bounded size, since each is read whole.
        long[] starts = counts.values().stream()
                .flatMap(own -> own.byWindow().all().headMap(limit).keySet().stream())
                .mapToLong(Long::longValue)
                .sorted()
                .toArray();
        for (int next = 2 * MOST_ROWS; next < starts.length; next += 2 * MOST_ROWS) {
            fileAway(counts, starts[next], folder);
        }
        fileAway(counts, limit, folder);
        return true;
    }

    /** Writes the content of all files, for a savepoint, which must not depend on anything outside it. */
    void export(OutputStream out) throws IOException {
        for (WindowFile file : files) {
            try (InputStream in = file.open(requireNonNull(folder))) {
                in.transferTo(out);
            }
        }
    }

    /** Brings the files that the folder lacks from what {@link #export} wrote, or else from the earlier job's folder. */
    void gather(@Nullable InputStream exported) throws IOException {
        for (WindowFile file : files) {
            Path here =
                    requireNonNull(folder, "The state has files of windows, and the results writer no folder for them");
            if (file.isWholeIn(here)) {
                if (exported != null) {
                    exported.skipNBytes(file.bytes());
                }
            } else if (exported != null) {
                file.copy(exported, here);
            } else {
                try (InputStream in = file.open(new Path(URI.create(savedIn)))) {
                    file.copy(in, here);
                }
            }
        }
    }

    private void fileAway(Map<Integer, Counts> counts, long limit, Path target) throws IOException {
        Map<Integer, Rows> closed = new TreeMap<>();
        counts.forEach((member, own) -> {
            Rows rows = new Rows(Counter.COUNT);
            own.byWindow().all().headMap(limit).forEach((start, row) -> add(row, rows.row(start)));
            own.byWindow().removeBefore(limit);
            closed.put(member, rows);
            summary.put(member, summaryWith(member, rows));
        });
        files.add(WindowFile.write(target, limit, closed));
        int mostSteps = Math.max(LEAST_STEPS, MOST_ROWS / summary.size());
        while (summary.values().stream().anyMatch(steps -> steps.all().size() > mostSteps)) {
            stepMicros *= 2;
            summary.replaceAll((member, steps) -> inSteps(steps));
        }
    }

    private Rows inSteps(Rows windows) {
        Rows steps = new Rows(Counter.COUNT);
        windows.all().forEach((start, row) -> add(row, steps.row(start - start % stepMicros)));
        return steps;
    }

    private static void add(long[] row, long[] sum) {
        Arrays.setAll(sum, counter -> sum[counter] + row[counter]);
    }

    @Override
    public void save(LongConsumer out) {
        String address = folder == null ? "" : folder.toUri().toString();
        out.accept(address.length());
        address.chars().asLongStream().forEach(out);
        out.accept(files.size());
        files.forEach(
                file -> LongStream.of(file.id(), file.before(), file.bytes()).forEach(out));
        out.accept(stepMicros);
        out.accept(summary.size());
        summary.forEach((member, steps) -> {
            out.accept(member);
            steps.save(out);
        });
    }

    /** Drops the summaries of members that the study no longer has. */
    @Override
    public void load(LongSupplier in) {
        StringBuilder address = new StringBuilder();
        for (long left = in.getAsLong(); left > 0; left--) {
            address.append((char) in.getAsLong());
        }
        savedIn = address.toString();
        for (long left = in.getAsLong(); left > 0; left--) {
            files.add(new WindowFile(in.getAsLong(), in.getAsLong(), in.getAsLong()));
        }
        stepMicros = in.getAsLong();
        for (long left = in.getAsLong(); left > 0; left--) {
            summary.getOrDefault(Persistent.readInt(in), new Rows(Counter.COUNT))
                    .load(in);
        }
    }
}
