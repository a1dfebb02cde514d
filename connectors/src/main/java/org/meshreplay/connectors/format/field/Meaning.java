package org.meshreplay.connectors.format.field;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.format.ReadSettings.EpochUnit;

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
        WITH_HEADERS(null, 0),
        REQUEST_LINE(null, 0);

        final @Nullable EpochUnit unit;

        /** The power of ten that turns a value into microseconds. */
        final int exponent;

        Trait(@Nullable EpochUnit unit, int exponent) {
            this.unit = unit;
            this.exponent = exponent;
        }
    }
}
