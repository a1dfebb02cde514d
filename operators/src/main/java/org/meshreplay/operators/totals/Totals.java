package org.meshreplay.operators.totals;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.plan.Member;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.batch.WindowResult;

/** All that has been counted, as of one consistent point of the replay. */
public final class Totals implements Persistent {
    private final Map<Integer, Counts> counts = new TreeMap<>();
    private final Map<Integer, Long> countedFrom = new HashMap<>();
    private Report.Progress progress = Report.Progress.NONE;

    /** Windows that start before this have been sent on. */
    private long sentBefore;

    private final WindowArchive archive;

    Totals(List<Member> members, long windowMicros, @Nullable Path archiveFolder) {
        members.forEach(member -> counts.put(member.number(), new Counts()));
        archive = new WindowArchive(archiveFolder, windowMicros, counts.keySet());
    }

    /** A member's counts. They have all its windows, unless the {@link ResultsWriter} has named a folder for old ones. */
    public Counts countsOf(int member) {
        return requireNonNull(counts.get(member));
    }

    /** The time of the first request that the member counted, or -1. */
    public long countedFrom(int member) {
        return countedFrom.getOrDefault(member, -1L);
    }

    public Report.Progress progress() {
        return progress;
    }

    /** The windows that {@link #countsOf} no longer has. */
    @Internal
    public WindowArchive archive() {
        return archive;
    }

    /** No more requests can fall into a window that starts before this time. */
    @Internal
    public long closedBefore() {
        return sentBefore;
    }

    /** Leaves out the members that the study no longer has. */
    void add(Report.Counted report) {
        for (long member : report.members()) {
            Counts own = counts.get((int) member);
            if (own != null) {
                own.add(report.counts());
            }
        }
    }

    void advance(Report.Progress latest) {
        progress = latest;
        if (latest.countingSince() >= 0) {
            counts.keySet().forEach(member -> countedFrom.putIfAbsent(member, latest.countingSince()));
        }
    }

    /** Passes on the windows of {@code members} that start before {@code limit} and were not passed on before. */
    void closeWindows(List<Member> members, long limit, Consumer<WindowResult> out) {
        if (limit <= sentBefore) {
            return;
        }
        for (Member member : members) {
            countsOf(member.number())
                    .byWindow()
                    .all()
                    .subMap(sentBefore, limit)
                    .forEach((start, row) ->
                            out.accept(new WindowResult(member.scenario().name(), start, row)));
        }
        sentBefore = limit;
    }

    /** Moves the closed windows to the archive if they are too many, and returns whether it did. */
    boolean archiveWindows() throws IOException {
        return archive.takeFrom(counts, sentBefore);
    }

    /** Saves all that changes other than by {@link #add} and {@link #archiveWindows}. */
    void savePosition(LongConsumer out) {
        progress.save(out);
        out.accept(sentBefore);
        out.accept(counts.size());
        counts.keySet().forEach(member -> {
            out.accept(member);
            out.accept(countedFrom(member));
        });
    }

    void loadPosition(LongSupplier in) {
        loadPosition(in, member -> {});
    }

    @Override
    public void save(LongConsumer out) {
        savePosition(out);
        counts.values().forEach(own -> own.save(out));
        archive.save(out);
    }

    /** Drops the counts of members that the study no longer has. */
    @Override
    public void load(LongSupplier in) {
        IntConsumer loadCounts =
                member -> counts.getOrDefault(member, new Counts()).load(in);
        if (Persistent.versionOf(in) == 1) {
            loadPosition(in, loadCounts);
            return;
        }
        IntArrayList members = new IntArrayList();
        loadPosition(in, members::add);
        members.forEach(loadCounts);
        archive.load(in);
    }

    private void loadPosition(LongSupplier in, IntConsumer afterMember) {
        progress = Report.Progress.load(in);
        sentBefore = in.getAsLong();
        for (long left = in.getAsLong(); left > 0; left--) {
            int member = Persistent.readInt(in);
            long from = in.getAsLong();
            if (from >= 0) {
                countedFrom.put(member, from);
            }
            afterMember.accept(member);
        }
    }
}
