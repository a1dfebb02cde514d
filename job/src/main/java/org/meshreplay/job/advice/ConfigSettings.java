package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.job.sample.StudyFile;
import org.meshreplay.model.option.Units;

/**
 * What one role's cache is to do, with every default filled in.
 *
 * @param bytes each machine's size, by its name
 * @param meanObject in bytes
 */
record ConfigSettings(Map<?, ?> keys, Map<String, Long> bytes, double meanObject) {
    private static final String NONE = "none";

    static Map<?, ?> cacheOf(ScenarioResult result) {
        return (Map<?, ?>) requireNonNull(result.settings().get("cache"));
    }

    static ConfigSettings ofEdges(ScenarioResult result) {
        Map<String, Long> bytes = new LinkedHashMap<>();
        result.proxies().forEach(proxy -> bytes.put(proxy.name(), Math.round(Hardware.of(proxy, result))));
        return new ConfigSettings(cacheOf(result), bytes, meanObjectOf(result));
    }

    static ConfigSettings ofParent(ScenarioResult result) {
        Map<Object, Object> keys = new HashMap<>(cacheOf(result));
        keys.putAll((Map<?, ?>) requireNonNull(result.settings().get("parent")));
        return new ConfigSettings(keys, Map.of("parent", Math.round(Hardware.ofParents(result))), meanObjectOf(result));
    }

    /** The size that most machines have. */
    long usualBytes() {
        return Collections.max(
                        bytes.values().stream()
                                .collect(Collectors.groupingBy(size -> size, TreeMap::new, Collectors.counting()))
                                .entrySet(),
                        Map.Entry.comparingByValue())
                .getKey();
    }

    /** Comments on the size, which follows {@code setting}. A fitted size may be only the least that explains the log. */
    List<String> notesOnSize(String setting) {
        long usual = usualBytes();
        return Stream.concat(
                        Stream.of("# The size is the one that was replayed. If your cache is larger, keep its size."),
                        bytes.entrySet().stream()
                                .filter(size -> size.getValue() != usual)
                                .map(size -> "# On " + StudyFile.quoted(size.getKey()) + ": " + setting
                                        + spell(size.getValue())))
                .toList();
    }

    boolean is(String key, String value) {
        return value.equals(keys.get(key));
    }

    /** The value, unless it is none. */
    Optional<String> find(String key) {
        return Optional.ofNullable(keys.get(key)).map(Object::toString).filter(value -> !value.equals(NONE));
    }

    /** A time as both servers read it. */
    Optional<String> time(String key) {
        return find(key).map(value -> Spell.time(Units.micros(value)));
    }

    /** A size as both servers read it. */
    static String spell(long bytes) {
        return bytes % (1 << 20) == 0
                ? (bytes >> 20) + "m"
                : bytes % (1 << 10) == 0 ? (bytes >> 10) + "k" : Long.toString(bytes);
    }

    private static double meanObjectOf(ScenarioResult result) {
        return result.number("origin_bytes")
                / Math.max(1, result.number("origin_requests") - result.number("revalidations"));
    }
}
