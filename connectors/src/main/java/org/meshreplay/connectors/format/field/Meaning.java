package org.meshreplay.connectors.format.field;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings.EpochUnit;
import org.meshreplay.connectors.format.value.Durations;

/**
 * What a well-known field name means.
 *
 * @param name in the form of {@link KnownNames#normalised}
 * @param beside names of which one must be present too, where the name alone says too little
 */
record Meaning(String name, Role role, Trait trait, List<String> beside) {
    /** How the field's values are to be read. */
    enum Trait {
        NONE(null, 0),
        SECONDS(EpochUnit.S, 6),
        MILLIS(EpochUnit.MS, 3),
        MICROS(EpochUnit.US, 0),
        NANOS(EpochUnit.NS, -3),
        /** W3C's time-taken is seconds with a fraction, but IIS writes whole milliseconds. */
        SECONDS_IF_FRACTION(null, 3),
        /** A duration whose name does not tell its unit. */
        ANY_UNIT(null, Durations.UNKNOWN_UNIT),
        WITH_HEADERS(null, 0),
        REQUEST_LINE(null, 0),
        /** A number that the field's name explains, as in {@code operation [write:0, read:1]}. */
        LEGEND(null, 0),
        /** A range that need not start with {@code bytes}. */
        NO_UNIT(null, 0),
        /** A path to which nginx adds a dash if there is no query. */
        PATH_OR_DASH(null, 0),
        /** A path that is logged without its first slash. */
        BARE_PATH(null, 0),
        /** A field that is there for every lookup, where only a hit has a field of its own. */
        MEANS_MISS(null, 0),
        /** A number of hits so far, where other fields have a single digit at most. */
        COUNT(null, 0),
        /** varnishncsa's `c` for a client's request and `b` for its own. */
        SIDE(null, 0);

        final @Nullable EpochUnit unit;

        /** The power of ten that turns a value into microseconds. */
        final int exponent;

        Trait(@Nullable EpochUnit unit, int exponent) {
            this.unit = unit;
            this.exponent = exponent;
        }
    }
}
