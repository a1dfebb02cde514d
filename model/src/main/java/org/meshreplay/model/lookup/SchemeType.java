package org.meshreplay.model.lookup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;

/**
 * A scheme as a study names it.
 *
 * @param idea one sentence, for help
 * @param options every key that may stand beside the scheme
 * @param reader reads the keys that apply; a key that is given but not read is an error
 */
public record SchemeType(String name, String idea, List<Option<?>> options, BiFunction<Options, Site, Scheme> reader) {
    /** Joins lists of options, keeping the first of each key. */
    @SafeVarargs
    public static List<Option<?>> optionsOf(List<Option<?>>... lists) {
        Map<String, Option<?>> byKey = new LinkedHashMap<>();
        for (List<Option<?>> list : lists) {
            list.forEach(option -> byKey.putIfAbsent(option.key(), option));
        }
        return List.copyOf(byKey.values());
    }
}
