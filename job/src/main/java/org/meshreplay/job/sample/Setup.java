package org.meshreplay.job.sample;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.study.Draft;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;

/**
 * A scenario as a study would write it.
 *
 * @param scheme the key {@code scheme}, and that scheme's own keys
 */
@Internal
public record Setup(String name, Map<String, Object> scheme, Map<String, Object> cache) {
    private static final ValueType<Object> AS_WRITTEN =
            new ValueType<>(ValueType.Shape.SCALAR, "", List.of(), written -> written);

    /** The set-up that gives this scenario again. Swept keys stay lists, of one value, so that it keeps its name. */
    public static Setup of(Draft draft) {
        Map<String, Object> scheme = written(draft.scheme());
        draft.swept().forEach((key, value) -> scheme.replace(key, List.of(value)));
        return new Setup(draft.family(), scheme, written(draft.cache()));
    }

    static Map<String, Object> written(Options options) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String key : options.keys()) {
            options.peek(new Option<>(key, AS_WRITTEN, null, "")).ifPresent(value -> values.put(key, value));
        }
        return values;
    }

    /** The set-up of one scenario of a sweep, with plain values and that scenario's name. */
    public Setup unswept(String scenario) {
        Map<String, Object> plain = new LinkedHashMap<>(scheme);
        plain.replaceAll((key, value) ->
                value instanceof List<?> one && scenario.contains(" " + key + "=") ? one.get(0) : value);
        return new Setup(scenario, plain, cache);
    }

    public String schemeName() {
        return String.valueOf(scheme.get("scheme"));
    }

    public Setup named(String other) {
        return new Setup(other, scheme, cache);
    }

    /** The same caches under another scheme. */
    public Setup under(Map<String, ?> otherScheme) {
        return new Setup(name, new LinkedHashMap<>(otherScheme), cache);
    }

    public Setup withScheme(String key, Object value) {
        return new Setup(name, with(scheme, key, value), cache);
    }

    /** A null value leaves the key to its default. */
    public Setup withCache(String key, @Nullable Object value) {
        return new Setup(name, scheme, with(cache, key, value));
    }

    private static Map<String, Object> with(Map<String, Object> values, String key, @Nullable Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.compute(key, (same, old) -> value);
        return changed;
    }
}
