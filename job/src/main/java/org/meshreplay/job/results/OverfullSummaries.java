package org.meshreplay.job.results;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.operators.totals.Totals;

/** Warns of summaries whose caches hold far more copies than they were dimensioned for. */
final class OverfullSummaries {
    /** At this load, the default filter claims four times as many objects that it lacks as it was meant to. */
    private static final double OVERFULL = 1.5;

    private record Load(String scenario, long averageObject, long bytes, long copies, long room) {
        double factor() {
            return (double) copies / (double) room;
        }
    }

    private OverfullSummaries() {}

    static Optional<String> warning(List<Member> members, Totals totals) {
        List<Load> overfull = members.stream()
                .flatMap(member -> loadOf(member.scenario(), totals.countsOf(member.number())).stream())
                .filter(load -> load.factor() >= OVERFULL)
                .toList();
        return overfull.stream()
                .max(Comparator.comparingDouble(Load::factor))
                .map(worst -> String.format(
                        Locale.ROOT,
                        "The summaries of scenario `%s`%s are overfull, which causes false hits. They are dimensioned for objects of %s, "
                                + "but the caches hold %.1f times as many copies as that gives, one for every %,d bytes. "
                                + "Set average-object to auto, or to that size.",
                        worst.scenario,
                        overfull.size() > 1 ? " and " + (overfull.size() - 1) + " more" : "",
                        Units.formatBytes((double) worst.averageObject),
                        worst.factor(),
                        worst.bytes / worst.copies));
    }

    private static Optional<Load> loadOf(Scenario scenario, Counts counts) {
        SummarySettings summary = scenario.summarySettings();
        if (summary == null || summary.averageObject() == 0) {
            return Optional.empty();
        }
        return Optional.of(new Load(
                scenario.name(),
                summary.averageObject(),
                scenario.sizes().stream().mapToLong(Long::longValue).sum(),
                counts.summarisedCopies().sum()[0],
                scenario.sizes().stream()
                        .mapToLong(size -> Math.max(1, size / summary.averageObject()))
                        .sum()));
    }
}
