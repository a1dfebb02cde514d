package org.meshreplay.job.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.study.FilledInStudy;
import org.meshreplay.job.study.Study;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.state.store.Manifest;

/**
 * A study that is ready to run.
 *
 * @param resumed the manifest of the state that it was fitted to, if any
 */
public record Replay(
        Study study,
        Trace trace,
        Findings findings,
        Encoding encoding,
        Plan plan,
        Manifest manifest,
        @Nullable Manifest resumed) {
    /** How many requests the job will replay, about; or {@link Findings#ENDLESS}. */
    public long expectedRequests() {
        return findings.requests() == Findings.ENDLESS
                ? Findings.ENDLESS
                : encoding.sample().of(findings.requests(), 1);
    }

    /** The study with every default filled in, under a comment that tells its trace from any other. */
    public String filledInStudy() {
        return "# Replayed on " + trace.identity()
                + (trace.isTopic() && !trace.isEndless() ? ", " + findings.requests() + " records" : "") + "\n"
                + FilledInStudy.of(study);
    }

    public Manifest.Entry entryOf(String scenario) {
        return requireNonNull(manifest.scenarios().get(scenario));
    }

    /** Says, a line for each stage, which plan was chosen and why. */
    public List<String> describePlan() {
        Set<Integer> named = manifest.scenarios().values().stream()
                .map(entry -> entry.own().number())
                .collect(Collectors.toSet());
        List<String> lines = new ArrayList<>();
        for (Stage stage : plan.stages()) {
            List<String> names = stage.members().stream()
                    .filter(member -> named.contains(member.number()))
                    .map(member -> member.scenario().name())
                    .toList();
            if (names.isEmpty()) {
                continue;
            }
            String who = names.size() <= 4
                    ? String.join(", ", names)
                    : String.join(", ", names.subList(0, 3)) + " and " + (names.size() - 3) + " more";
            lines.add(
                    stage.joined()
                            ? "joined, as " + counted(stage.units(), "set") + " of proxies ("
                                    + stage.scenario().reasonToJoin().orElse("as engine.plan asks") + "): " + who
                            : "split, " + (names.size() > 1 ? "sharing " : "with ") + counted(stage.units(), "cache")
                                    + ": " + who);
        }
        return lines;
    }

    private static String counted(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
