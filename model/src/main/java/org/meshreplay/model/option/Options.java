package org.meshreplay.model.option;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;

/**
 * The values given in one section of a study. It notes which ones are read, so that a key which nothing reads is an
 * error, and so that the section can be written out again with its defaults filled in.
 */
public final class Options {
    private static final int LONGEST_SHOWN = 80;

    /**
     * A written value and where it stands, such as "study.yaml:7: cache.size".
     *
     * @param inherited whether it comes from a section that this one overrides, and so need not apply here
     */
    public record Given(Object value, String place, boolean inherited) {}

    private final String place;
    private final Map<String, Given> given;
    private final Map<String, Object> measured = new HashMap<>();
    private final Map<String, Object> filledIn = new LinkedHashMap<>();
    private final SortedMap<String, String> departures = new TreeMap<>();
    private final SortedMap<String, String> resolved = new TreeMap<>();

    public Options(String place, Map<String, Given> given) {
        this.place = place;
        this.given = given;
    }

    /** Values that come from one place, such as the command line. */
    public static Options of(String place, Map<String, ?> values) {
        Map<String, Given> given = new LinkedHashMap<>();
        values.forEach((key, value) -> given.put(key, new Given(value, place + ": " + key, false)));
        return new Options(place, given);
    }

    /** The given value or the default; it is an error if there is neither. */
    public <T> T get(Option<T> option) {
        return find(option)
                .orElseThrow(() -> new InputException(
                        place,
                        "`" + option.key() + "` is missing",
                        "Add it, as " + option.type().expected() + "."));
    }

    public <T> Optional<T> find(Option<T> option) {
        Given entry = given.get(option.key());
        Object written = entry == null ? option.fallback() : measured.getOrDefault(option.key(), entry.value());
        if (written == null) {
            return Optional.empty();
        }
        T value = parse(option, written);
        filledIn.put(option.key(), written);
        if (option.fallback() == null || !value.equals(option.type().parse(option.fallback()))) {
            departures.put(option.key(), canonical(value, written));
            resolved.put(option.key(), canonical(value, written));
        } else {
            resolved.put(option.key(), Resolved.asDefault(canonical(value, option.fallback())));
        }
        return Optional.of(value);
    }

    /** From now on, a key that is given as {@code auto} is read as this value. */
    @Internal
    public void putMeasured(Option<?> option, Object value) {
        measured.put(option.key(), value);
    }

    /** These values, none of them read, and overridden key by key by the map that {@code option} has in {@code section}. */
    @Internal
    public Options overriddenBy(Options section, Option<Map<String, Object>> option) {
        String there = section.placeOf(option.key());
        Map<String, Given> merged = new LinkedHashMap<>();
        given.forEach((key, entry) -> merged.put(key, new Given(entry.value(), entry.place(), true)));
        section.find(option)
                .orElse(Map.of())
                .forEach((key, value) -> merged.put(key, new Given(value, there + "." + key, false)));
        return new Options(there, merged);
    }

    public boolean has(Option<?> option) {
        return given.containsKey(option.key());
    }

    /** Whether the key is given in this very section, and not in one that it overrides. */
    public boolean hasOwn(Option<?> option) {
        Given entry = given.get(option.key());
        return entry != null && !entry.inherited();
    }

    public Set<String> keys() {
        return Collections.unmodifiableSet(given.keySet());
    }

    /** Where the key is given, or else the section. */
    public String placeOf(String key) {
        Given entry = given.get(key);
        return entry == null ? place : entry.place();
    }

    public String place() {
        return place;
    }

    /** An error at the place where {@code option} is given, or else at the section. */
    public InputException error(Option<?> option, String cause, String remedy) {
        return new InputException(placeOf(option.key()), cause, remedy);
    }

    /** Refuses any key that is not among {@code known}, and names the nearest that is. */
    public void refuseUnknown(Collection<Option<?>> known) {
        List<String> keys = known.stream().map(Option::key).distinct().toList();
        given.forEach((key, entry) -> {
            if (!keys.contains(key)) {
                throw unknownKey(entry.place(), key, keys);
            }
        });
    }

    /** Refuses unknown keys and invalid values without reading any, so that faults show before a long pass over a trace. */
    public void check(Collection<Option<?>> known) {
        refuseUnknown(known);
        known.forEach(this::peek);
    }

    /** The given value, which does not count as read. */
    public <T> Optional<T> peek(Option<T> option) {
        return Optional.ofNullable(given.get(option.key())).map(entry -> parse(option, entry.value()));
    }

    /** Refuses any key that was not read, since it would be ignored. {@code owner} is, say, "scheme icp". */
    public void refuseUnread(String owner) {
        given.forEach((key, entry) -> {
            if (!filledIn.containsKey(key) && !entry.inherited()) {
                throw new InputException(
                        entry.place(),
                        "`" + key + "` does not apply to " + owner + " with these settings",
                        "Remove it. What applies here: " + String.join(", ", filledIn.keySet()) + ".");
            }
        });
    }

    /** Every value that was read, as written, with the defaults among them. */
    public Map<String, Object> filledIn() {
        return Collections.unmodifiableMap(filledIn);
    }

    /** Every value that was read, as {@link Resolved} describes. */
    @Internal
    public SortedMap<String, String> resolved() {
        return Collections.unmodifiableSortedMap(resolved);
    }

    /** The values read that are not defaults, in a spelling that ignores units. */
    public SortedMap<String, String> departures() {
        return Collections.unmodifiableSortedMap(departures);
    }

    public static InputException unknownKey(String place, String key, Collection<String> known) {
        String hint = Spelling.nearest(key, known)
                .map(name -> "Did you mean `" + name + "`? ")
                .orElse("");
        return new InputException(
                place, "unknown key `" + shown(key) + "`", hint + "Known here: " + String.join(", ", known) + ".");
    }

    private <T> T parse(Option<T> option, Object written) {
        try {
            return option.type().parse(written);
        } catch (IllegalArgumentException invalid) {
            String detail = invalid.getMessage() == null ? "" : " (" + invalid.getMessage() + ")";
            throw error(
                    option,
                    "`" + shown(written.toString()) + "` is not a valid value" + detail,
                    "Write " + option.type().expected() + ".");
        }
    }

    private static String canonical(Object value, Object written) {
        return Resolved.spell(
                value instanceof Number || value instanceof Share || value instanceof Canonical ? value : written);
    }

    private static String shown(String text) {
        return text.length() <= LONGEST_SHOWN ? text : text.substring(0, LONGEST_SHOWN) + "...";
    }
}
