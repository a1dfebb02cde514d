package org.meshreplay.job.study;

import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.kafka.TopicSettings;
import org.meshreplay.connectors.workload.Workloads;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.scheme.Schemes;

/**
 * A map of a study with all of its keys, as their declarations and the registries have them.
 *
 * @param sweeps whether a list of values sweeps here
 */
public record StudyKeys(String name, List<Option<?>> options, boolean sweeps, List<StudyKeys> sections) {
    /** The sections that a scenario may override. */
    public static final List<StudyKeys> OVERRIDABLE = Draft.SECTIONS.entrySet().stream()
            .map(section -> new StudyKeys(section.getKey(), section.getValue(), true, List.of()))
            .toList();

    /** Every section but {@code scenarios}. */
    public static final List<StudyKeys> ALL = Stream.of(
                    List.of(fixed(
                            "trace",
                            TraceSection.OPTIONS,
                            fixed("kafka", TopicSettings.OPTIONS),
                            fixed("generate", Workloads.OPTIONS))),
                    OVERRIDABLE,
                    List.of(
                            fixed("output", OutputSection.OPTIONS, fixed("kafka", OutputSection.KAFKA_OPTIONS)),
                            fixed("engine", EngineSection.OPTIONS)))
            .flatMap(List::stream)
            .toList();

    /** The keys that any scenario may have. */
    public static final List<Option<?>> OF_ANY_SCENARIO = List.of(Draft.NAME, Schemes.OPTION, Outage.OPTION);

    /** The keys of all schemes, each once. */
    public static List<Option<?>> ofSchemes() {
        return SchemeType.optionsOf(
                Schemes.ALL.stream().flatMap(type -> type.options().stream()).toList());
    }

    /** Whether any key of this name has this default. */
    static boolean isDefault(String key, String value) {
        return Stream.concat(
                        ALL.stream().flatMap(StudyKeys::withInner),
                        Schemes.ALL.stream().flatMap(type -> type.options().stream()))
                .anyMatch(option -> option.key().equals(key) && value.equals(option.fallback()));
    }

    private Stream<Option<?>> withInner() {
        return Stream.concat(options.stream(), sections.stream().flatMap(StudyKeys::withInner));
    }

    private static StudyKeys fixed(String name, List<Option<?>> options, StudyKeys... sections) {
        return new StudyKeys(name, options, false, List.of(sections));
    }
}
