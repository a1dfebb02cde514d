package org.meshreplay.model.cache;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A long for each slot, which takes no memory while every slot has the usual value. */
final class SparseColumn {
    private final long usual;
    private long @Nullable [] values;

    SparseColumn(long usual) {
        this.usual = usual;
    }

    long get(int slot) {
        return values == null ? usual : values[slot] ^ usual;
    }

    void set(int slot, long value, int capacity) {
        if (values == null) {
            if (value == usual) {
                return;
            }
            values = new long[capacity];
        }
        values[slot] = value ^ usual;
    }

    void grow(int capacity) {
        values = values == null ? null : Arrays.copyOf(values, capacity);
    }

    boolean isUsed() {
        return values != null;
    }
}
