package org.meshreplay.job.study;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;

/** A map in a study, in which every value knows where it was written. */
public final class Section {
    /**
     * One key's value.
     *
     * @param value a {@code String}, a {@link Section}, or a {@code List} of these
     * @param where a file and line, or the flag that set it
     */
    record Entry(Object value, String where) {}

    private final String where;
    private final String path;
    private final Map<String, Entry> entries = new LinkedHashMap<>();

    Section(String where, String path) {
        this.where = where;
        this.path = path;
    }

    Map<String, Entry> entries() {
        return entries;
    }

    public String place() {
        return path.isEmpty() ? where : where + ": " + path;
    }

    String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    String placeOf(String key) {
        Entry entry = entries.get(key);
        return (entry == null ? where : entry.where) + ": " + pathOf(key);
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    /** The section under {@code key}, or an empty one. */
    public Section section(String key) {
        Entry entry = entries.get(key);
        if (entry == null) {
            return new Section(where, pathOf(key));
        }
        if (entry.value instanceof Section section) {
            return section;
        }
        throw new InputException(
                placeOf(key), "this must be a map of keys and values", "Write it as " + key + ": {key: value}.");
    }

    void refuseUnknown(Collection<String> known) {
        entries.keySet().stream()
                .filter(key -> !known.contains(key))
                .findFirst()
                .ifPresent(key -> {
                    throw Options.unknownKey(placeOf(key), key, known);
                });
    }

    /** The values as plain strings, lists and maps, without the keys that are handled elsewhere. */
    Map<String, Options.Given> given(Collection<String> without, boolean inherited) {
        Map<String, Options.Given> given = new LinkedHashMap<>();
        entries.forEach((key, entry) -> {
            if (!without.contains(key)) {
                given.put(key, new Options.Given(plain(entry.value), placeOf(key), inherited));
            }
        });
        return given;
    }

    /** The section's values, after refusing any key that is neither in {@code known} nor one of {@code sections}. */
    public Options options(List<Option<?>> known, String... sections) {
        refuseUnknown(Stream.concat(known.stream().map(Option::key), Stream.of(sections))
                .toList());
        return new Options(place(), given(List.of(sections), false));
    }

    static Object plain(Object value) {
        if (value instanceof Section section) {
            Map<String, Object> map = new LinkedHashMap<>();
            section.entries.forEach((key, entry) -> map.put(key, plain(entry.value)));
            return map;
        }
        return value instanceof List<?> items
                ? items.stream().map(Section::plain).toList()
                : value;
    }
}
