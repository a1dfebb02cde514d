package org.meshreplay.job.sample;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.meshreplay.job.study.Draft;
import org.meshreplay.job.study.Study;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/** The fleet that a study describes: its trace, proxies and network, and how it runs today. Other set-ups are put into it. */
@Internal
public final class FleetStudy {
    /** The scenario of this name is how the fleet runs. Without one, its proxies do not share. */
    public static final String TODAY = "today";

    /** Reads the user's study anew, with more overrides than the user's own. */
    @Internal
    public interface Source {
        Study with(List<String> overrides) throws IOException;
    }

    private final Source source;
    private final Study given;
    private final boolean namesToday;

    private FleetStudy(Source source, Study given, boolean namesToday) {
        this.source = source;
        this.given = given;
        this.namesToday = namesToday;
    }

    public static FleetStudy of(Source source) throws IOException {
        Study study = source.with(List.of());
        List<Draft> today = study.drafts().stream()
                .filter(draft -> draft.family().equals(TODAY))
                .toList();
        return today.isEmpty()
                ? new FleetStudy(source, source.with(List.of("scenarios=[{name: today, scheme: none}]")), false)
                : new FleetStudy(source, new Study(study.trace(), study.output(), study.engine(), today), true);
    }

    /** The same fleet, as if the user had also set this key. */
    public FleetStudy with(String key, Object value) throws IOException {
        String override = key + "=" + StudyFile.inOneLine(value);
        return of(more ->
                source.with(Stream.concat(Stream.of(override), more.stream()).toList()));
    }

    /** The user's study, with no scenario but today's. */
    public Study given() {
        return given;
    }

    public boolean namesToday() {
        return namesToday;
    }

    public Setup today() {
        return Setup.of(given.drafts().get(0));
    }

    /** Refuses a study on which there can be no single answer. {@code what} is, say, "advice". */
    public static void requireOneEndingFleet(Study study, String what, String place) {
        if (study.trace().isEndless()) {
            throw new InputException(
                    place,
                    what + " needs a trace that ends, and this topic is followed for ever",
                    "Add --set trace.kafka.until=end.");
        }
        if (study.output().kafka() != null) {
            throw new InputException(
                    place, "the search would write its trials to the study's results topic", "Add --set 'output={}'.");
        }
        if (study.drafts().size() > 1) {
            throw new InputException(
                    place,
                    what + " is for one fleet, and the study sweeps "
                            + String.join(" and ", study.drafts().get(0).swept().keySet()),
                    "Choose one value with --set.");
        }
    }

    /** The study with these scenarios in the place of its own. */
    public Study study(List<Setup> setups, String... overrides) throws IOException {
        List<Map<String, Object>> scenarios = new ArrayList<>();
        for (Setup setup : setups) {
            Map<String, Object> scenario = new LinkedHashMap<>(Map.of(Draft.NAME.key(), setup.name()));
            scenario.putAll(setup.scheme());
            scenario.putAll(surroundings());
            scenario.put("cache", setup.cache());
            scenarios.add(scenario);
        }
        // A set-up has all of its cache's keys, so none may come from the study.
        return source.with(Stream.concat(
                        Stream.of("cache={}", "scenarios=" + StudyFile.inOneLine(scenarios)), Stream.of(overrides))
                .toList());
    }

    /** The keys of {@code trace} that were given, with paths that hold from anywhere. */
    public Map<String, Object> trace() {
        Map<String, Object> trace = new TreeMap<>(given.trace().filledIn());
        trace.keySet()
                .removeIf(key -> TraceSection.OPTIONS.stream()
                        .anyMatch(option -> option.key().equals(key)
                                && !given.trace().options().has(option)));
        return trace;
    }

    /** The sections {@code proxies} and {@code network}, where they were given. */
    Map<String, Map<String, Object>> surroundings() {
        Map<String, Map<String, Object>> sections = new LinkedHashMap<>();
        sections.put("proxies", Setup.written(given.drafts().get(0).proxies()));
        sections.put("network", Setup.written(given.drafts().get(0).network()));
        sections.values().removeIf(Map::isEmpty);
        return sections;
    }
}
