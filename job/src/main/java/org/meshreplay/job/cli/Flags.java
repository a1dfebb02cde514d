package org.meshreplay.job.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;

/** Reads a flag's value as a study would, with the same messages. */
final class Flags {
    private Flags() {}

    static <T> T parse(String flag, String text, ValueType<T> type) {
        return new Options(flag, Map.of(flag, new Options.Given(text, flag, false)))
                .get(new Option<>(flag, type, null, ""));
    }

    /** Flags that stand for keys of a study, without those that are null. */
    static Options asOptions(String command, Map<String, @Nullable String> byKey) {
        Map<String, Options.Given> given = new LinkedHashMap<>();
        byKey.forEach((key, value) -> {
            if (value != null) {
                given.put(key, new Options.Given(value, "--" + key, false));
            }
        });
        return new Options(command, given);
    }
}
