package org.meshreplay.model.option;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;

/**
 * Settings as saved state keeps them: each key by its path in a study, with its value in a spelling that ignores units.
 * Defaults are kept too, and marked, so that a default that has changed is noticed and a key that is new does no harm.
 */
@Internal
public final class Resolved {
    private static final String MARK = " (the default)";

    private Resolved() {}

    public static boolean isDefault(String value) {
        return value.endsWith(MARK);
    }

    /** The first key that makes the two differ. A key that only one of them knows does not, while it has its default. */
    public static Optional<String> firstDifference(Map<String, String> saved, Map<String, String> now) {
        return Stream.concat(saved.keySet().stream(), now.keySet().stream())
                .sorted()
                .filter(key -> !agree(saved.get(key), now.get(key)))
                .findFirst();
    }

    /** The same settings with {@code prefix} before each key. */
    public static Map<String, String> under(String prefix, Map<String, String> settings) {
        Map<String, String> prefixed = new TreeMap<>();
        settings.forEach((key, value) -> prefixed.put(prefix + key, value));
        return prefixed;
    }

    /** Lists and maps are spelled as {@code [a, b]} and {@code {a=1, b=2}}, in every release. */
    public static String spell(Object written) {
        if (written instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + spell(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return written instanceof List<?> list
                ? list.stream().map(Resolved::spell).collect(Collectors.joining(", ", "[", "]"))
                : written.toString();
    }

    static String asDefault(String value) {
        return value + MARK;
    }

    private static boolean agree(@Nullable String saved, @Nullable String now) {
        if (saved == null || now == null) {
            return isDefault(requireNonNull(saved == null ? now : saved));
        }
        return bare(saved).equals(bare(now));
    }

    private static String bare(String value) {
        return isDefault(value) ? value.substring(0, value.length() - MARK.length()) : value;
    }
}
