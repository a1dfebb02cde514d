package org.meshreplay.job.study;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.meshreplay.connectors.assign.ProxyOptions;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.network.NetworkOptions;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Resolved;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.scheme.Schemes;

/**
 * One scenario of a study, after sweeping, as the options of its four parts. They are read once the trace is known.
 *
 * @param family the name that the study gives it, which the scenarios of one sweep share
 * @param swept the swept keys, and their values here
 */
public record Draft(
        String name,
        String family,
        Map<String, String> swept,
        Options scheme,
        Options cache,
        Options proxies,
        Options network) {
    /** The sections that a scenario may override, with their keys. */
    public static final Map<String, List<Option<?>>> SECTIONS = sections();

    public static final Option<String> NAME =
            new Option<>("name", Values.TEXT, null, "The scenario's name; by default its scheme's.");

    public SchemeType type() {
        return scheme.get(Schemes.OPTION);
    }

    public Map<String, Options> sectionOptions() {
        Map<String, Options> bySection = new LinkedHashMap<>();
        bySection.put("proxies", proxies);
        bySection.put("cache", cache);
        bySection.put("network", network);
        return bySection;
    }

    /** Every setting that was read and is not a default, by its path. */
    public Map<String, String> departures() {
        Map<String, String> departures = resolved();
        departures.values().removeIf(Resolved::isDefault);
        return departures;
    }

    /** Every setting that was read, by its path. */
    @Internal
    public Map<String, String> resolved() {
        Map<String, String> all = new TreeMap<>(scheme.resolved());
        sectionOptions().forEach((section, options) -> all.putAll(Resolved.under(section + ".", options.resolved())));
        return all;
    }

    /** The options of the scheme's own caches, where the scenario overrides any for them. */
    @Internal
    public List<Options> ownCaches() {
        return type().options().stream()
                .filter(option -> option.type().equals(CacheOptions.OVERRIDES) && scheme.has(option))
                .map(option -> cache.overriddenBy(
                        scheme, new Option<>(option.key(), CacheOptions.OVERRIDES, null, option.help())))
                .toList();
    }

    /** Refuses unknown keys and invalid values. */
    void check() {
        SchemeType type = type();
        List<String> own = type.options().stream().map(Option::key).toList();
        for (String key : scheme.keys()) {
            if (!own.contains(key) && !key.equals(Schemes.OPTION.key()) && !key.equals(Outage.OPTION.key())) {
                throw misplaced(key, type, own);
            }
        }
        scheme.check(SchemeType.optionsOf(List.of(Schemes.OPTION, Outage.OPTION), type.options()));
        sectionOptions().forEach((section, options) -> options.check(requireNonNull(SECTIONS.get(section))));
        ownCaches().forEach(options -> options.check(CacheOptions.ALL));
    }

    private InputException misplaced(String key, SchemeType type, List<String> own) {
        String place = scheme.placeOf(key);
        List<String> schemes = Schemes.ALL.stream()
                .filter(other -> has(other.options(), key))
                .map(SchemeType::name)
                .toList();
        if (!schemes.isEmpty()) {
            return new InputException(
                    place,
                    "`" + key + "` does not apply to scheme " + type.name(),
                    "Remove it, or use a scheme that has it: " + String.join(", ", schemes) + ".");
        }
        return SECTIONS.entrySet().stream()
                .filter(section -> has(section.getValue(), key))
                .findFirst()
                .map(section -> new InputException(
                        place,
                        "`" + key + "` belongs under `" + section.getKey() + "`",
                        "Write " + section.getKey() + ": {" + key + ": ...}."))
                .orElseGet(() -> Options.unknownKey(
                        place,
                        key,
                        Stream.of(
                                        List.of(NAME.key(), Schemes.OPTION.key()),
                                        own,
                                        List.of(Outage.OPTION.key()),
                                        SECTIONS.keySet())
                                .flatMap(Collection::stream)
                                .toList()));
    }

    private static boolean has(List<Option<?>> options, String key) {
        return options.stream().anyMatch(option -> option.key().equals(key));
    }

    private static Map<String, List<Option<?>>> sections() {
        Map<String, List<Option<?>>> sections = new LinkedHashMap<>();
        sections.put("proxies", ProxyOptions.ALL);
        sections.put("cache", CacheOptions.ALL);
        sections.put("network", NetworkOptions.ALL);
        return Collections.unmodifiableMap(sections);
    }
}
