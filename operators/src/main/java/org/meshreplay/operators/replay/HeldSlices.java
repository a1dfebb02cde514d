package org.meshreplay.operators.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.meshreplay.state.batch.UnitBatch;

/** The batches of slices that several tasks send side by side. Each slice is held until it is complete. */
final class HeldSlices {
    /** Takes one slice's batches, in the order of their arrival. */
    interface Sink {
        void accept(long slice, List<UnitBatch> batches);
    }

    private final NavigableMap<Long, List<UnitBatch>> bySlice = new TreeMap<>();

    /** The record's timestamp is its slice. */
    void add(StreamRecord<UnitBatch> record) {
        bySlice.computeIfAbsent(record.getTimestamp(), slice -> new ArrayList<>())
                .add(record.getValue());
    }

    /** Passes on the slices up to {@code last}, in order. */
    void release(long last, Sink sink) {
        while (!bySlice.isEmpty() && bySlice.firstKey() <= last) {
            Map.Entry<Long, List<UnitBatch>> slice = bySlice.pollFirstEntry();
            sink.accept(slice.getKey(), slice.getValue());
        }
    }

    void requireNoneLeft() {
        SlicedOperator.requireNoneLeft(bySlice);
    }
}
