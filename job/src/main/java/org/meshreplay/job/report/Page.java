package org.meshreplay.job.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.profile.TraceProfile;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.results.ScenarioResult;

/** What the page's scripts draw. Its size is bounded however many proxies and windows a run has. */
public final class Page {
    /**
     * How a live page stands.
     *
     * @param source the folder or topic
     * @param updated when its results last changed, in Unix milliseconds
     * @param problem why they cannot be read now
     */
    public record Live(
            String source, @Nullable Long updated, @Nullable String problem) {}

    private record Scenario(
            String name,
            String family,
            Map<String, String> swept,
            Role role,
            int setUp,
            Map<String, @Nullable Object> row,
            Timeline.Series timeline,
            ResponseCurve responseTimes,
            @Nullable ServedGrid served,
            @Nullable TrafficGrid traffic) {}

    private record Run(
            String status,
            Results.TraceFacts trace,
            @Nullable String profile,
            List<String> warnings,
            String study,
            Answer answer,
            List<String> footing,
            Timeline.Axis timeline,
            List<Scenario> scenarios,
            @Nullable PaperReport paper,
            @Nullable Briefing briefing) {}

    private record Data(@Nullable Run run, @Nullable Live live) {}

    /** A page with no results yet. */
    public static final Page EMPTY = new Page(new Data(null, null));

    private final Data data;

    private Page(Data data) {
        this.data = data;
    }

    public static Page of(Results results) {
        return of(results, null, null);
    }

    /** The page of {@code results}, headed by the paper or the briefing that {@code out} holds for that run, if any. */
    public static Page inFolder(Results results, Location out) throws IOException {
        return of(
                results,
                Attachment.PAPER.read(out, results.run()).orElse(null),
                Attachment.BRIEFING.read(out, results.run()).orElse(null));
    }

    private static Page of(Results results, @Nullable PaperReport paper, @Nullable Briefing briefing) {
        List<SetUp> setUps = SetUp.allOf(results.scenarios());
        Map<String, Integer> setUpOf = new HashMap<>();
        for (int number = 0; number < setUps.size(); number++) {
            for (ScenarioResult scenario : setUps.get(number).scenarios()) {
                setUpOf.put(scenario.name(), number);
            }
        }
        Detail detail = Detail.forScenarios(results.scenarios().size());
        Timeline timeline = new Timeline(results, detail.windows());
        List<Scenario> scenarios = results.scenarios().stream()
                .map(scenario -> new Scenario(
                        scenario.name(),
                        scenario.family(),
                        scenario.swept(),
                        Role.of(scenario),
                        requireNonNull(setUpOf.get(scenario.name())),
                        scenario.wholeRow(),
                        timeline.seriesOf(scenario),
                        ResponseCurve.of(scenario.responseTimes(), detail.responseTimes()),
                        scenario.served().isEmpty() ? null : ServedGrid.of(scenario, detail.parties()),
                        TrafficGrid.of(scenario, detail.parties())))
                .toList();
        TraceProfile profile = results.trace().profile();
        Run run = new Run(
                results.status(),
                results.trace(),
                profile == null ? null : profile.render(),
                results.warnings(),
                results.study(),
                Answer.of(results, setUps),
                Footing.of(results),
                timeline.axis(),
                scenarios,
                paper,
                briefing);
        return new Page(new Data(run, null));
    }

    public Page with(Live live) {
        return new Page(new Data(data.run(), live));
    }

    /** The data as JSON with no {@code <} in it, so that no name can end the element that holds it. */
    public String json() throws IOException {
        return Json.MAPPER.writeValueAsString(data).replace("<", "\\u003c");
    }
}
