package org.meshreplay.job.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.scheme.Schemes;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.state.store.Manifest;

/**
 * Gives each scenario its stage and its numbers. One that saved state knows gets its old ones; a new one joins the
 * caches and summaries of any that has the same, and otherwise starts with fresh ones.
 */
final class StageAssignment {
    private record Candidate(Scenario scenario, Map<String, String> settings) {}

    private final boolean alwaysJoined;
    private final Map<String, Manifest.Entry> saved;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Map<Integer, Stage> stages = new LinkedHashMap<>();
    private final Map<String, Manifest.Entry> entries = new TreeMap<>();
    private final Set<Integer> seated = new HashSet<>();

    /** Members without sharing that start now, and so can be the baselines of others that do. */
    private final Map<Manifest.Seat, Scenario> newBaselines = new LinkedHashMap<>();

    private int nextUnit;
    private int nextNumber;

    StageAssignment(boolean alwaysJoined, @Nullable Manifest resumed) {
        this.alwaysJoined = alwaysJoined;
        saved = resumed == null ? Map.of() : resumed.scenarios();
        nextUnit = resumed == null ? 0 : resumed.nextUnit();
        nextNumber = resumed == null ? 0 : resumed.nextNumber();
    }

    void add(Scenario scenario, Map<String, String> settings) {
        candidates.add(new Candidate(scenario, settings));
    }

    /** Seats every scenario. It must come before the other results are read. */
    List<Stage> stages() {
        List<Candidate> kept = candidates.stream()
                .filter(candidate -> saved.containsKey(candidate.scenario.name()))
                .toList();
        for (Candidate candidate : kept) {
            String name = candidate.scenario.name();
            Manifest.Entry entry = requireNonNull(saved.get(name));
            Edits.requireSame(
                    entry.settings(),
                    candidate.settings,
                    "scenario `" + name + "`",
                    "Undo the change, or rename the scenario to start it anew.");
            entries.put(name, new Manifest.Entry(candidate.settings, entry.own(), entry.baseline()));
            sit(entry.own(), candidate.scenario);
        }
        kept.forEach(candidate -> sit(
                requireNonNull(saved.get(candidate.scenario.name())).baseline(), candidate.scenario.withoutSharing()));

        List<Candidate> added = candidates.stream()
                .filter(candidate -> !saved.containsKey(candidate.scenario.name()))
                .toList();
        List<Manifest.Seat> seats =
                added.stream().map(candidate -> seatNew(candidate.scenario)).toList();
        for (int i = 0; i < added.size(); i++) {
            Scenario scenario = added.get(i).scenario;
            entries.put(
                    scenario.name(), new Manifest.Entry(added.get(i).settings, seats.get(i), baselineFor(scenario)));
        }
        return List.copyOf(stages.values());
    }

    Map<String, Manifest.Entry> entries() {
        return entries;
    }

    int nextUnit() {
        return nextUnit;
    }

    int nextNumber() {
        return nextNumber;
    }

    private Manifest.Seat baselineFor(Scenario scenario) {
        Scenario alone = scenario.withoutSharing();
        return newBaselines.entrySet().stream()
                .filter(baseline -> baseline.getValue().hasSameCachesAs(alone)
                        && baseline.getValue().network().equals(alone.network())
                        && baseline.getValue().outages().equals(alone.outages()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseGet(() -> seatNew(alone));
    }

    private Manifest.Seat seatNew(Scenario scenario) {
        Optional<Stage> shared = stages.values().stream()
                .filter(stage -> !stage.joined()
                        && !isJoined(scenario)
                        && !stage.isTimed()
                        && stage.scenario().hasSameCachesAs(scenario))
                .findFirst();
        int number = nextNumber++;
        SummarySettings settings = scenario.summarySettings();
        int summary = settings == null
                ? Member.NO_SUMMARY
                : shared.stream()
                        .flatMap(stage -> stage.members().stream())
                        .filter(member -> settings.equals(member.scenario().summarySettings()))
                        .map(Member::summary)
                        .findFirst()
                        .orElse(number);
        Manifest.Seat seat =
                new Manifest.Seat(number, shared.map(Stage::firstUnit).orElse(nextUnit), summary);
        Stage stage = sit(seat, scenario);
        nextUnit = Math.max(nextUnit, stage.firstUnit() + stage.units());
        if (scenario.scheme().equals(Schemes.NONE)) {
            newBaselines.put(seat, scenario);
        }
        return seat;
    }

    private Stage sit(Manifest.Seat seat, Scenario scenario) {
        Stage stage = stages.computeIfAbsent(
                seat.firstUnit(),
                first -> new Stage(
                        first, isJoined(scenario), Stage.unitsFor(scenario, isJoined(scenario)), new ArrayList<>()));
        if (seated.add(seat.number())) {
            stage.members().add(new Member(seat.number(), scenario, seat.summary()));
        }
        return stage;
    }

    private boolean isJoined(Scenario scenario) {
        return alwaysJoined || scenario.reasonToJoin().isPresent();
    }
}
