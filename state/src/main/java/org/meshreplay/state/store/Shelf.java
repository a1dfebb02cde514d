package org.meshreplay.state.store;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.util.FlinkRuntimeException;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Persistent;

/** Numbered runs of byte arrays under each key of an operator's keyed state, which RocksDB holds. */
public final class Shelf {
    /** One run of entries, numbered from 0 without gaps. */
    public record Place(long key, int run) {}

    private final String name;
    private final KeyedStateBackend<Long> backend;
    private final MapState<Long, byte[]> entries;

    public Shelf(String name, KeyedStateBackend<Long> backend) throws Exception {
        this.name = name;
        this.backend = backend;
        entries = backend.getPartitionedState(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                new MapStateDescriptor<>(name, LongSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
    }

    /** Replaces what is at {@code place} with an object, and returns its bytes. */
    public long write(Place place, Persistent object) {
        long[] bytes = {0};
        int chunks = StateFormat.write(object, (index, chunk) -> {
            put(place, index, chunk);
            bytes[0] += chunk.length;
        });
        truncate(place, chunks);
        return bytes[0];
    }

    /** Loads the object at {@code place} into an empty one, and returns its bytes; 0 if there is none. */
    public long read(Place place, Persistent object) {
        byte[] first = get(place, 0);
        if (first == null) {
            return 0;
        }
        long[] bytes = {0};
        StateFormat.read(object, index -> {
            byte[] chunk = index == 0 ? first : get(place, index);
            bytes[0] += chunk == null ? 0 : chunk.length;
            return chunk;
        });
        return Math.max(first.length, bytes[0]);
    }

    public void put(Place place, int index, byte[] entry) {
        at(place.key, () -> {
            entries.put(entryKey(place, index), entry);
            return true;
        });
    }

    public byte @Nullable [] get(Place place, int index) {
        return at(place.key, () -> Optional.ofNullable(entries.get(entryKey(place, index))))
                .orElse(null);
    }

    /** Removes the entries from {@code length} on. */
    public void truncate(Place place, int length) {
        at(place.key, () -> {
            for (int index = length; entries.contains(entryKey(place, index)); index++) {
                entries.remove(entryKey(place, index));
            }
            return true;
        });
    }

    /** Removes a run that is known to have so many entries, and so need not read each, as {@link #truncate} does. */
    void remove(Place place, int entryCount) {
        at(place.key, () -> {
            for (int index = 0; index < entryCount; index++) {
                entries.remove(entryKey(place, index));
            }
            return true;
        });
    }

    /** Drops every key whose number is not wanted any more. */
    public void retain(IntPredicate wanted) {
        List<Long> dropped;
        try (Stream<Long> keys = backend.getKeys(name, VoidNamespace.INSTANCE)) {
            dropped = keys.filter(key -> !wanted.test(StateKeys.numberOf(key))).toList();
        }
        for (long key : dropped) {
            backend.setCurrentKey(key);
            entries.clear();
        }
    }

    private <T> T at(long key, Callable<T> access) {
        backend.setCurrentKey(key);
        try {
            return access.call();
        } catch (Exception failure) {
            throw new FlinkRuntimeException("Cannot reach the state " + name, failure);
        }
    }

    private static long entryKey(Place place, int index) {
        return ((long) place.run << Integer.SIZE) | index;
    }
}
