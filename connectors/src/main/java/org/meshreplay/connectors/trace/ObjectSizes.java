package org.meshreplay.connectors.trace;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.meshreplay.model.Internal;
import org.meshreplay.model.cache.CacheSettings;

/** The sizes of a trace's distinct objects, in classes that are each at most an eighth wider than their lowest size. */
@Internal
public final class ObjectSizes implements Serializable {
    private static final int CLASS_BITS = 3;

    private final long[] objects = new long[Long.SIZE << CLASS_BITS];
    private final long[] bytes = new long[objects.length];

    static ObjectSizes sum(List<ObjectSizes> parts) {
        ObjectSizes sum = new ObjectSizes();
        for (ObjectSizes part : parts) {
            Arrays.setAll(sum.objects, sizeClass -> sum.objects[sizeClass] + part.objects[sizeClass]);
            Arrays.setAll(sum.bytes, sizeClass -> sum.bytes[sizeClass] + part.bytes[sizeClass]);
        }
        return sum;
    }

    long bytes() {
        return Arrays.stream(bytes).sum();
    }

    /** Counts an object, or with a {@code count} of -1 takes it back. */
    void add(long size, int count) {
        int dropped = Math.max(0, Long.SIZE - 1 - CLASS_BITS - Long.numberOfLeadingZeros(size));
        int sizeClass = (dropped << CLASS_BITS) + (int) (size >>> dropped);
        objects[sizeClass] += count;
        bytes[sizeClass] += count * size;
    }

    /** The mean room that the objects of up to {@code largest} bytes take; nothing if there are none. */
    public OptionalLong meanSpace(long largest, CacheSettings.Space space) {
        long count = 0;
        double sum = 0;
        for (int sizeClass = 0; sizeClass < objects.length; sizeClass++) {
            if (objects[sizeClass] > 0 && bytes[sizeClass] / objects[sizeClass] <= largest) {
                count += objects[sizeClass];
                sum += (double) objects[sizeClass] * (double) space.of(bytes[sizeClass] / objects[sizeClass]);
            }
        }
        return count == 0 ? OptionalLong.empty() : OptionalLong.of(Math.round(sum / (double) count));
    }
}
