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
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.Updates;

/** One cache of a split stage, with a publisher for each of the stage's summaries. It depends on its own requests alone. */
final class SplitCache implements Unit {
    /** Takes what a publisher produces. */
    interface Outbox {
        Updates updates();

        void sent(int proxy, long bytes, long time, boolean warmUp);
    }

    private static final int PRELOADED = 16;

    private final CacheStage stage;
    private final int number;
    private final long size;
    private final Cache cache;
    private final SortedMap<Integer, Publisher> publishers = new TreeMap<>();

    SplitCache(CacheStage stage, int number, CacheSettings settings, long size) {
        this.stage = stage;
        this.number = number;
        this.size = size;
        cache = new Cache(settings, size);
    }

    @Override
    public void replay(Part part) {
        stage.effects().replay(cache, part.requests(), stage.hasLookups());
        publishers.forEach((summary, publisher) -> publish(summary, publisher, part, stage.outboxOf(summary)));
        stage.settle(number, part.requests());
        stage.noteMemory(number, publishers);
    }

    @Override
    public void recover(Part part) {
        stage.effects().replay(cache, part.requests(), !publishers.isEmpty());
        Updates discarded = new Updates();
        publishers.forEach((summary, publisher) -> publish(summary, publisher, part, new Outbox() {
            @Override
            public Updates updates() {
                return discarded;
            }

            @Override
            public void sent(int proxy, long bytes, long time, boolean warmUp) {
                discarded.clear();
            }
        }));
    }

    private void publish(int summary, Publisher publisher, Part part, Outbox outbox) {
        Effects effects = stage.effects();
        Requests requests = part.requests();
        long[] ranks = requests.writable(Column.RANK);
        long interval = stage.settingsOf(summary).intervalMicros();
        boolean preloading = publisher.needsPreloading(effects.changes);
        int tick = 0;
        for (int row = 0; row < requests.count(); row++) {
            if (preloading && row % PRELOADED == 0) {
                publisher.preload(
                        effects.changes,
                        effects.changesFrom[row],
                        effects.changesFrom[Math.min(requests.count(), row + PRELOADED)]);
            }
            if (interval > 0) {
                tick = publishTicks(publisher, part.ticks(), tick, ranks[row], interval, outbox);
            }
            int from = effects.changesFrom[row];
            int to = effects.changesFrom[row + 1];
            publisher.follow(effects.changes, from, to);
            if (publisher.isDueAfterRequest() || (to > from && publisher.isDueAfterChange(effects.copies[row]))) {
                boolean warmUp = (requests.get(Column.TRAITS, row) & Traits.WARM_UP) != 0;
                send(publisher, Updates.after(ranks[row]), requests.get(Column.TIME, row), warmUp, outbox);
            }
        }
        publishTicks(publisher, part.ticks(), tick, Long.MAX_VALUE, interval, outbox);
    }

    /** Publishes at the ticks from {@code first} up to this rank, and returns the next tick. */
    private int publishTicks(Publisher publisher, Ticks ticks, int first, long rank, long interval, Outbox outbox) {
        int tick = first;
        for (; tick < ticks.count() && ticks.rank(tick) <= rank; tick++) {
            if (ticks.intervalMicros(tick) == interval) {
                send(publisher, Updates.before(ticks.rank(tick)), ticks.time(tick), ticks.isWarmUp(tick), outbox);
            }
        }
        return tick;
    }

    private void send(Publisher publisher, int moment, long time, boolean warmUp, Outbox outbox) {
        long bytes = publisher.publish(moment, outbox.updates());
        if (bytes > 0) {
            outbox.sent(number, bytes, time, warmUp);
        }
    }

    /** Starts the summaries that the saved state lacks, from what the cache holds. */
    @Override
    public boolean resume() {
        int before = publishers.size();
        for (int summary : stage.summaryNumbers()) {
            if (!publishers.containsKey(summary)) {
                start(summary).catchUp(cache);
            }
        }
        return publishers.size() > before;
    }

    @Override
    public void announce() {
        stage.announce(number, cache);
        stage.noteMemory(number, publishers);
    }

    @Override
    public long heapBytes() {
        long bytes = cache.heapBytes();
        for (Publisher publisher : publishers.values()) {
            bytes += publisher.heapBytes();
        }
        return bytes;
    }

    /** Each summary has its length in front, so that one whose scenario is gone can be passed over. */
    @Override
    public void save(LongConsumer out) {
        cache.save(out);
        out.accept(publishers.size());
        publishers.forEach((summary, publisher) -> {
            long[] length = {0};
            publisher.save(word -> length[0]++);
            out.accept(summary);
            out.accept(length[0]);
            publisher.save(out);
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
        Publisher publisher = new Publisher(stage.settingsOf(summary), number, size);
        publishers.put(summary, publisher);
        return publisher;
    }
}
