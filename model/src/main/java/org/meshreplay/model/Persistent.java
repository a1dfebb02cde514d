package org.meshreplay.model;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Something whose logical content can be written as a run of longs, and read back into an empty instance. */
public interface Persistent {
    /** The version of the state format that this release writes. */
    static int currentVersion() {
        return 2;
    }

    /** Saved longs that know which version of the state format they were written in. */
    @Internal
    interface Versioned extends LongSupplier {
        int version();
    }

    void save(LongConsumer out);

    /** Reads what {@link #save} wrote, in this release or an earlier one: see {@link #versionOf}. */
    void load(LongSupplier in);

    /** The version of the state format in which {@code in} was written. */
    static int versionOf(LongSupplier in) {
        return in instanceof Versioned saved ? saved.version() : currentVersion();
    }

    static int readInt(LongSupplier in) {
        return Math.toIntExact(in.getAsLong());
    }
}
