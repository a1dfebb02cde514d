package org.meshreplay.operators.totals;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.metrics.MetricGroup;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Member;
import org.meshreplay.state.batch.Report;

/** The counts as Flink metrics. They show the last completed checkpoint, so that no request ever counts twice. */
final class CountMetrics {
    private record Reading(Map<Integer, long[]> counts, Report.Progress progress) {}

    private final List<Member> members;
    private final NavigableMap<Long, Reading> byCheckpoint = new TreeMap<>();
    private volatile Reading shown;

    CountMetrics(MetricGroup operator, List<Member> members, Totals restored) {
        this.members = members;
        shown = read(members, restored);
        MetricGroup group = operator.addGroup("meshreplay");
        group.gauge("requests_replayed", () -> shown.progress.requests());
        group.gauge("rejected", () -> shown.progress.rejected());
        group.gauge("late", () -> shown.progress.late());
        group.gauge("replayed_up_to_seconds", () -> Math.max(0, shown.progress.lastTime()) / Units.SECOND);
        for (Member member : members) {
            MetricGroup scenario = group.addGroup("scenario", member.scenario().name());
            for (Counter counter : Counter.ALL) {
                scenario.gauge(
                        counter.column(), () -> requireNonNull(shown.counts.get(member.number()))[counter.ordinal()]);
            }
        }
    }

    void prepare(long checkpoint, Totals totals) {
        byCheckpoint.put(checkpoint, read(members, totals));
    }

    void commit(long checkpoint) {
        shown = byCheckpoint.getOrDefault(checkpoint, shown);
        byCheckpoint.headMap(checkpoint, true).clear();
    }

    void abandon(long checkpoint) {
        byCheckpoint.remove(checkpoint);
    }

    private static Reading read(List<Member> members, Totals totals) {
        return new Reading(
                members.stream()
                        .collect(Collectors.toMap(
                                Member::number,
                                member -> totals.countsOf(member.number())
                                        .byProxy()
                                        .sum())),
                totals.progress());
    }
}
