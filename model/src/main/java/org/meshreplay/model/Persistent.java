package org.meshreplay.model;

import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Something whose logical content can be written as a run of longs, and read back into an empty instance. */
public interface Persistent {
    void save(LongConsumer out);

    void load(LongSupplier in);

    static int readInt(LongSupplier in) {
        return Math.toIntExact(in.getAsLong());
    }
}
