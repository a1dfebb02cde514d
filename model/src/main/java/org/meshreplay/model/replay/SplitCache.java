package org.meshreplay.model.replay;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.Updates;

/** One cache of a split stage, with a publisher for each of the stage's summaries. It depends on its own requests alone. */
final class SplitCache implements Unit {
    private static final int PRELOADED = 16;

    private final CacheStage stage;
    private final int number;
    private final long size;
    private final Cache cache;
    private final SortedMap<Integer, Publishing> summaries = new TreeMap<>();
    private final Request request = new Request();

    SplitCache(CacheStage stage, int number, CacheSettings settings, long size) {
        this.stage = stage;
        this.number = number;
        this.size = size;
        cache = new Cache(settings, size);
    }

    @Override
    public void replay(Part part) {
        stage.events().record(cache, part.requests(), stage.hasLookups());
        summaries.forEach((summary, publishing) -> publish(publishing, part, stage.outboxOf(summary)));
        stage.settle(number, part.requests());
        stage.noteMemory(number, cache.copies().count(), summaries);
    }

    @Override
    public void recover(Part part) {
        stage.events().record(cache, part.requests(), !summaries.isEmpty());
        summaries.values().forEach(publishing -> publish(publishing, part, new Discarding(new Updates())));
    }

    private record Discarding(Updates updates) implements Publishing.Outbox {
        @Override
        public void sent(int proxy, long bytes, long time, boolean warmUp) {
            updates.clear();
        }

        @Override
        public void repaired(int proxy, long bytes) {}
    }

    private void publish(Publishing publishing, Part part, Publishing.Outbox outbox) {
        RecordedEvents events = stage.events();
        Ticks ticks = part.ticks();
        int rows = part.requests().count();
        long[] ranks = part.requests().writable(Column.RANK);
        boolean preloading = publishing.publisher.needsPreloading(events.changes);
        request.on(part.requests());
        int tick = 0;
        for (int row = 0; row < rows; row++) {
            if (preloading && row % PRELOADED == 0) {
                publishing.publisher.preload(
                        events.changes, events.changesFrom[row], events.changesFrom[Math.min(rows, row + PRELOADED)]);
            }
            while (ticks.precedes(tick, ranks[row])) {
                publishing.tick(ticks, tick++, outbox);
            }
            publishing.follow(events.changes, events.changesFrom[row], events.changesFrom[row + 1]);
            publishing.endStep(request.at(row), true, events.copies[row], outbox);
        }
        while (tick < ticks.count()) {
            publishing.tick(ticks, tick++, outbox);
        }
    }

    /** Starts the summaries that the saved state lacks, from what the cache holds. */
    @Override
    public boolean resume() {
        int before = summaries.size();
        for (int summary : stage.summaryNumbers()) {
            if (!summaries.containsKey(summary)) {
                start(summary).catchUp(cache);
            }
        }
        return summaries.size() > before;
    }

    @Override
    public void announce() {
        stage.announce(number, cache);
        stage.noteMemory(number, cache.copies().count(), summaries);
    }

    @Override
    public long heapBytes() {
        long bytes = cache.heapBytes();
        for (Publishing publishing : summaries.values()) {
            bytes += publishing.publisher.heapBytes();
        }
        return bytes;
    }

    /** Each summary has its length in front, so that one whose scenario is gone can be passed over. */
    @Override
    public void save(LongConsumer out) {
        cache.save(out);
        out.accept(summaries.size());
        summaries.forEach((summary, publishing) -> {
            long[] length = {0};
            publishing.publisher.save(word -> length[0]++);
            out.accept(summary);
            out.accept(length[0]);
            publishing.publisher.save(out);
        });
    }

    @Override
    public void load(LongSupplier in) {
        cache.load(in);
        for (long left = in.getAsLong(); left > 0; left--) {
            int summary = Persistent.readInt(in);
            long length = in.getAsLong();
            if (stage.summaryNumbers().contains(summary)) {
                start(summary).load(in);
            } else {
                LongStream.generate(in).limit(length).forEach(skipped -> {});
            }
        }
    }

    private Publisher start(int summary) {
        return summaries.computeIfAbsent(summary, key -> new Publishing(stage.settingsOf(key), number, size)).publisher;
    }
}
