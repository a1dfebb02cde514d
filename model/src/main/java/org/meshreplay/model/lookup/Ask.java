package org.meshreplay.model.lookup;

import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.ValueType;

/** Which of its candidates a proxy asks. */
public enum Ask {
    /** All at once; the nearest success serves. */
    ALL,
    NEAREST,
    /** From the nearest on, until one succeeds. */
    IN_TURN;

    /** The key, with a scheme's default. */
    public static Option<Ask> option(Ask fallback) {
        return new Option<>("ask", ValueType.choice(Ask.class), Spelling.of(fallback), "Which candidates are asked.");
    }
}
