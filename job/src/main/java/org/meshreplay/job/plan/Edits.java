package org.meshreplay.job.plan;

import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.meshreplay.model.InputException;

/** Refuses an edit that saved state cannot honour, by naming it. */
final class Edits {
    private static final String PLACE = "resuming";

    private Edits() {}

    static void requireSame(Map<String, String> saved, Map<String, String> now, String owner, String remedy) {
        for (String key : new TreeSet<>(
                Stream.concat(saved.keySet().stream(), now.keySet().stream()).toList())) {
            if (!Objects.equals(saved.get(key), now.get(key))) {
                throw new InputException(
                        PLACE,
                        "`" + key + "` of " + owner + " has changed from " + saved.getOrDefault(key, "its default")
                                + " to " + now.getOrDefault(key, "its default")
                                + ", which the saved state cannot honour",
                        remedy);
            }
        }
    }

    static InputException cannotAdd(String scenario, String needs) {
        return new InputException(
                PLACE,
                "the new scenario `" + scenario + "` needs " + needs + ", which the saved state does not have",
                "Remove the scenario, or start a new run.");
    }
}
