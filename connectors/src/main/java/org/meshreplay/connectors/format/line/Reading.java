package org.meshreplay.connectors.format.line;

import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.format.value.Timestamps;
import org.meshreplay.model.Internal;

/**
 * What the parsers of one input share.
 *
 * @param remembers false for a topic, where a record's reading must not depend on those before it
 */
public record Reading(
        ReadSettings settings,
        boolean remembers,
        Timestamps timestamps,
        @Internal Evidence evidence) {
    public Reading(ReadSettings settings, boolean remembers, Timestamps timestamps) {
        this(settings, remembers, timestamps, new Evidence());
    }

    public static Reading ofFile(ReadSettings settings) {
        return new Reading(settings, true, new Timestamps(settings, true));
    }

    public static Reading ofRecords(ReadSettings settings) {
        return new Reading(settings, false, new Timestamps(settings, false));
    }

    /** The reading of the whole file, by what this one has seen of its first lines. */
    @Internal
    public Reading settled() {
        return new Reading(settings, true, new Timestamps(settings, true), evidence.close());
    }
}
