package org.meshreplay.model.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.Updates;

/** The summaries of a {@link JoinedFleet}, whose updates reach their receivers at once. */
final class JoinedSummaries implements Publishing.Outbox, Persistent {
    private final int[] members;
    private final Publishing[] byProxy;
    private final PublishedSummaries published;
    private final Settler settler;
    private final Updates updates = new Updates();

    /** The proxies whose caches the step in hand has changed. */
    private final IntArrayList changed = new IntArrayList();

    JoinedSummaries(SummarySettings settings, List<Long> sizes, int[] members, Settler settler) {
        this.members = members;
        this.settler = settler;
        byProxy = new Publishing[sizes.size()];
        for (int proxy : members) {
            byProxy[proxy] = new Publishing(settings, proxy, sizes.get(proxy));
        }
        published = settings.newPublished(sizes, members);
    }

    PublishedSummaries published() {
        return published;
    }

    void follow(int proxy, Changes changes) {
        if (byProxy[proxy].follow(changes, 0, changes.count())) {
            changed.add(proxy);
        }
    }

    void restart(int proxy) {
        byProxy[proxy].restart();
    }

    /** The others have noticed that the proxy is down, and empty their copies of its summary without a message. */
    void reset(int proxy) {
        byProxy[proxy].publisher.deliverWhole(updates);
        deliver();
    }

    void endStep(Request step, IntFunction<Copies> copiesOf) {
        while (!changed.isEmpty()) {
            int proxy = changed.popInt();
            byProxy[proxy].endStep(step, false, copiesOf.apply(proxy).count(), this);
        }
    }

    /** Follows the {@link #endStep} of a client's request, so no change is left for a count of copies to matter to. */
    void endRequest(Request request) {
        byProxy[request.proxy()].endStep(request, !settler.down().contains(request.proxy()), 0, this);
    }

    void tick(Ticks ticks, int tick) {
        for (int proxy : members) {
            if (!settler.down().contains(proxy)) {
                byProxy[proxy].tick(ticks, tick, this);
            }
        }
    }

    void noteMemory(IntFunction<Copies> copiesOf) {
        for (int proxy : members) {
            settler.noteMemory(proxy, byProxy[proxy].publisher);
            settler.noteCopies(proxy, copiesOf.apply(proxy).count());
        }
    }

    long heapBytes() {
        return publishers()
                .mapToLong(own -> own.heapBytes() + own.memoryBytes(1))
                .sum();
    }

    @Override
    public Updates updates() {
        return updates;
    }

    @Override
    public void sent(int proxy, long bytes, long time, boolean warmUp) {
        settler.published(proxy, bytes, time, warmUp);
        deliver();
    }

    @Override
    public void repaired(int proxy, long bytes) {
        settler.repaired(proxy, bytes);
    }

    @Override
    public void save(LongConsumer out) {
        publishers().forEach(publisher -> publisher.save(out));
        published.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        publishers().forEach(publisher -> publisher.load(in));
        published.load(in);
    }

    private void deliver() {
        if (updates.end() > 0) {
            published.apply(updates, 0);
            updates.clear();
        }
    }

    private Stream<Publisher> publishers() {
        return Arrays.stream(members).mapToObj(proxy -> byProxy[proxy].publisher);
    }
}
