package org.meshreplay.job.plan;

import java.util.Map;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Resolved;

/** Refuses an edit that saved state cannot honour, by naming it. */
final class Edits {
    private static final String PLACE = "resuming";

    private Edits() {}

    static void requireSame(Map<String, String> saved, Map<String, String> now, String owner, String remedy) {
        Resolved.firstDifference(saved, now).ifPresent(key -> {
            throw new InputException(
                    PLACE,
                    "`" + key + "` of " + owner + " has changed from " + saved.getOrDefault(key, "its default") + " to "
                            + now.getOrDefault(key, "its default") + ", which the saved state cannot honour",
                    remedy);
        });
    }

    static InputException cannotAdd(String scenario, String needs) {
        return new InputException(
                PLACE,
                "the new scenario `" + scenario + "` needs " + needs + ", which the saved state does not have",
                "Remove the scenario, or start a new run.");
    }
}
