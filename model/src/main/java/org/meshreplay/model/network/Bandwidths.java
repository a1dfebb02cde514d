package org.meshreplay.model.network;

import java.io.Serializable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Units;

/** What the links carry each way, in bits a second; 0 for no limit. */
@Internal
public record Bandwidths(long near, long far, long origin) implements Serializable {
    public static final Bandwidths UNLIMITED = new Bandwidths(0, 0, 0);

    /** How long {@code bytes} keep a link busy, in microseconds and rounded up. */
    static long busyMicros(long bytes, long bitsPerSecond) {
        return (long) Math.min(0x1p50, Math.ceil((double) bytes * Byte.SIZE * Units.SECOND / (double) bitsPerSecond));
    }
}
