package org.meshreplay.job.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.scheme.Schemes;

/** One entry of a study's {@code scenarios}. Each list of values in it is swept, crossed with the others. */
final class Sweep {
    static final int MOST_SCENARIOS = 1_000;

    private static final String OWN = "";
    private static final List<Option<?>> SCHEME_OPTIONS = Stream.concat(
                    Stream.of(Schemes.OPTION), Schemes.ALL.stream().flatMap(type -> type.options().stream()))
            .toList();

    /** {@code inner} is a key of the map under {@code key}, if the list stands there. */
    private record Axis(
            String section, String key, @Nullable String inner, List<?> values) {
        String label() {
            return (section.equals(OWN) ? key : section + "." + key) + (inner == null ? "" : "." + inner);
        }

        Options.Given with(Object value, Options.Given all) {
            if (inner == null) {
                return new Options.Given(value, all.place(), all.inherited());
            }
            Map<String, Object> map = new LinkedHashMap<>(CacheOptions.OVERRIDES.parse(all.value()));
            map.put(inner, value);
            return new Options.Given(map, all.place(), all.inherited());
        }
    }

    private final Section scenario;
    private final Map<String, Map<String, Options.Given>> given = new LinkedHashMap<>();
    private final Map<String, String> places = new HashMap<>();
    private final List<Axis> axes = new ArrayList<>();

    Sweep(Section study, Section scenario) {
        this.scenario = scenario;
        List<String> notOwn = Stream.concat(Draft.SECTIONS.keySet().stream(), Stream.of(Draft.NAME.key()))
                .toList();
        add(OWN, scenario.place(), scenario.given(notOwn, false), SCHEME_OPTIONS);
        Draft.SECTIONS.forEach((section, known) -> {
            Map<String, Options.Given> merged = study.section(section).given(List.of(), scenario.has(section));
            merged.putAll(scenario.section(section).given(List.of(), false));
            add(
                    section,
                    (scenario.has(section) ? scenario : study).section(section).place(),
                    merged,
                    known);
        });
    }

    /** How many scenarios it stands for, or more than the limit. */
    int size() {
        return axes.stream().mapToInt(axis -> axis.values.size()).reduce(1, (product, size) ->
                (int) Math.min(MOST_SCENARIOS + 1, (long) product * size));
    }

    List<Draft> drafts() {
        return IntStream.range(0, size()).mapToObj(this::draft).toList();
    }

    private void add(String section, String place, Map<String, Options.Given> values, List<Option<?>> known) {
        given.put(section, values);
        places.put(section, place);
        values.forEach((key, entry) -> {
            addAxis(new Axis(section, key, null, List.of()), entry.value(), entry.place(), known);
            if (entry.value() instanceof Map<?, ?> overrides
                    && known.stream()
                            .anyMatch(option ->
                                    option.key().equals(key) && option.type().equals(CacheOptions.OVERRIDES))) {
                overrides.forEach((inner, value) -> addAxis(
                        new Axis(section, key, inner.toString(), List.of()), value, entry.place(), CacheOptions.ALL));
            }
        });
    }

    private void addAxis(Axis at, Object value, String place, List<Option<?>> known) {
        String key = at.inner == null ? at.key : at.inner;
        if (value instanceof List<?> list
                && known.stream()
                        .anyMatch(option ->
                                option.key().equals(key) && option.type().isSweepable())) {
            if (list.isEmpty()) {
                throw new InputException(place, "the list to sweep is empty", "Give it a value or more.");
            }
            axes.add(new Axis(at.section, at.key, at.inner, list));
        }
    }

    /** The last list varies fastest. */
    private Draft draft(int index) {
        Map<String, Map<String, Options.Given>> chosen = new HashMap<>();
        given.forEach((section, values) -> chosen.put(section, new LinkedHashMap<>(values)));
        Map<String, String> swept = new LinkedHashMap<>();
        int period = size();
        for (Axis axis : axes) {
            period /= axis.values.size();
            Object value = axis.values.get(index / period % axis.values.size());
            requireNonNull(chosen.get(axis.section)).computeIfPresent(axis.key, (key, all) -> axis.with(value, all));
            swept.put(axis.label(), value.toString());
        }
        Function<String, Options> options =
                section -> new Options(requireNonNull(places.get(section)), requireNonNull(chosen.get(section)));
        Options scheme = options.apply(OWN);
        String family = new Options(scenario.place(), scenario.given(List.of(), false))
                .find(Draft.NAME)
                .orElseGet(() -> scheme.get(Schemes.OPTION).name());
        String name = family
                + swept.entrySet().stream()
                        .filter(axis -> !(axis.getKey().equals(Schemes.OPTION.key())
                                && axis.getValue().equals(family)))
                        .map(axis -> " " + axis.getKey() + "=" + axis.getValue())
                        .collect(Collectors.joining());
        return new Draft(
                name,
                family,
                swept,
                scheme,
                options.apply("cache"),
                options.apply("proxies"),
                options.apply("network"));
    }
}
