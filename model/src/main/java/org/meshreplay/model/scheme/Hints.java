package org.meshreplay.model.scheme;

import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.summary.SummaryOptions;

/** Every proxy tells its peers of each copy that it gains or loses, so that one ask is enough. */
final class Hints {
    static final SummaryOptions EXACT_AT_ONCE =
            SummaryOptions.USUAL.withSummary("exact").withUpdate("0%");

    static final SchemeType TYPE = SummaryCache.type(
            "hints", "Tell every peer of every change, and ask the nearest holder.", EXACT_AT_ONCE, Ask.NEAREST);

    private Hints() {}
}
