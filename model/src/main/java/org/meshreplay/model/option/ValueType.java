package org.meshreplay.model.option;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How a value is written and read. A written value is a {@code String}, or a {@code List} or {@code Map} of them.
 *
 * @param expected what to write, as in "a size such as 250KiB"
 * @param choices every allowed word, or nothing if the values are not a fixed set
 * @param parser throws {@link IllegalArgumentException}, with a cause fit for a user or with no message
 */
public record ValueType<T>(Shape shape, String expected, List<String> choices, Function<Object, T> parser) {
    /** The written form. A list given for a scalar is a sweep. */
    public enum Shape {
        SCALAR,
        LIST,
        MAP,
        SCALAR_OR_MAP,
        LIST_OR_MAP
    }

    public static <T> ValueType<T> scalar(String expected, Function<String, T> parser) {
        return new ValueType<>(Shape.SCALAR, expected, List.of(), written -> {
            if (written instanceof String text) {
                return parser.apply(text.strip());
            }
            throw new IllegalArgumentException();
        });
    }

    /** One of some named things. */
    public static <T> ValueType<T> choice(Map<String, T> named) {
        List<String> names = List.copyOf(named.keySet());
        ValueType<T> type = scalar("one of " + String.join(", ", names), text -> {
            T value = named.get(text);
            if (value == null) {
                throw new IllegalArgumentException(Spelling.nearest(text, names)
                        .map(name -> "the nearest is " + name)
                        .orElse(null));
            }
            return value;
        });
        return new ValueType<>(Shape.SCALAR, type.expected, names, type.parser);
    }

    /** One of the entries of a registry. Two entries of one name are a fault of the class path. */
    public static <E, T> ValueType<T> choice(List<E> entries, Function<E, String> name, Function<E, T> value) {
        Map<String, T> named = new LinkedHashMap<>();
        for (E entry : entries) {
            if (named.put(name.apply(entry), value.apply(entry)) != null) {
                throw new IllegalStateException("Two classes on the class path are registered as " + name.apply(entry));
            }
        }
        return choice(named);
    }

    /** One of an enum's constants, written in lower case with hyphens. */
    public static <E extends Enum<E>> ValueType<E> choice(Class<E> type) {
        return choice(List.of(type.getEnumConstants()), Spelling::of, constant -> constant);
    }

    /** Whether a list stands for several values to try, and not for one. */
    public boolean isSweepable() {
        return shape == Shape.SCALAR || shape == Shape.SCALAR_OR_MAP;
    }

    public T parse(Object written) {
        return parser.apply(written);
    }

    /** A list of this type. A single value stands for a list of one. */
    public ValueType<List<T>> list() {
        return new ValueType<>(
                Shape.LIST,
                "a list, each " + expected,
                List.of(),
                written -> (written instanceof List<?> items ? items : List.of(written))
                        .stream().map(this::parse).toList());
    }

    /** A map from names to this type, in the order written. */
    public ValueType<Map<String, T>> byName() {
        return new ValueType<>(Shape.MAP, "a map from each name to " + expected, List.of(), written -> {
            if (!(written instanceof Map<?, ?> entries)) {
                throw new IllegalArgumentException();
            }
            Map<String, T> values = new LinkedHashMap<>();
            entries.forEach((name, value) -> values.put(name.toString(), parse(value)));
            return values;
        });
    }
}
