package org.meshreplay.operators.replay;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.state.store.MemoryBudget;
import org.meshreplay.state.store.StateFormat;

/** The published summaries of all split stages, which every lookup task holds alike, in broadcast state. */
final class BroadcastSummaries {
    /** Keyed by the summary's number above the chunk's. */
    static final MapStateDescriptor<Long, byte[]> STATE =
            new MapStateDescriptor<>("summaries", LongSerializer.INSTANCE, new UnchangingBytes());

    private final BroadcastState<Long, byte[]> state;
    private final Map<Integer, PublishedSummaries> byNumber = new TreeMap<>();

    BroadcastSummaries(Plan plan, BroadcastState<Long, byte[]> state) throws Exception {
        this.state = state;
        Map<Long, byte[]> saved = new HashMap<>();
        state.immutableEntries().forEach(entry -> saved.put(entry.getKey(), entry.getValue()));
        for (Stage stage :
                plan.stages().stream().filter(stage -> !stage.joined()).toList()) {
            List<Long> sizes = stage.scenario().cacheSizes();
            stage.summaries().forEach((number, settings) -> {
                PublishedSummaries published = settings.newPublished(
                        sizes, IntStream.range(0, sizes.size()).toArray());
                if (saved.containsKey(key(number, 0))) {
                    StateFormat.read(published, chunk -> saved.get(key(number, chunk)));
                }
                byNumber.put(number, published);
            });
        }
    }

    /** The working copies. */
    Map<Integer, PublishedSummaries> byNumber() {
        return byNumber;
    }

    long peakBytes() {
        return MemoryBudget.COPIES_OF_SUMMARIES
                * byNumber.values().stream()
                        .mapToLong(PublishedSummaries::heapBytes)
                        .sum();
    }

    void writeBack() throws Exception {
        state.clear();
        Map<Long, byte[]> chunks = new HashMap<>();
        byNumber.forEach((number, published) ->
                StateFormat.write(published, (index, chunk) -> chunks.put(key(number, index), chunk)));
        state.putAll(chunks);
    }

    /** Frees the bytes that the last checkpoint has taken. The next one writes them anew. */
    void forgetWritten() {
        state.clear();
    }

    private static long key(int summary, int chunk) {
        return ((long) summary << Integer.SIZE) | chunk;
    }
}
