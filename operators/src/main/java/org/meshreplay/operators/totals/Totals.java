package org.meshreplay.operators.totals;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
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

    Totals(List<Member> members) {
        members.forEach(member -> counts.put(member.number(), new Counts()));
    }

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

    void add(Report.Counted report) {
        for (long member : report.members()) {
            countsOf((int) member).add(report.counts());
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

    @Override
    public void save(LongConsumer out) {
        progress.save(out);
        out.accept(sentBefore);
        out.accept(counts.size());
        counts.forEach((member, own) -> {
            out.accept(member);
            out.accept(countedFrom(member));
            own.save(out);
        });
    }

    /** Drops the counts of members that the study no longer has. */
    @Override
    public void load(LongSupplier in) {
        progress = Report.Progress.load(in);
        sentBefore = in.getAsLong();
        for (long left = in.getAsLong(); left > 0; left--) {
            int member = Persistent.readInt(in);
            long from = in.getAsLong();
            counts.getOrDefault(member, new Counts()).load(in);
            if (from >= 0) {
                countedFrom.put(member, from);
            }
        }
    }
}
