package org.meshreplay.model.replay;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.model.summary.Updates;

/** The summaries of a {@link JoinedFleet}, whose updates reach their receivers at once. */
final class JoinedSummaries implements Persistent {
    private final int[] members;
    private final Publisher[] publishers;
    private final PublishedSummaries published;
    private final Settler settler;
    private final Updates updates = new Updates();

    /** The proxies whose caches the request in hand has changed. */
    private final IntArrayList changed = new IntArrayList();

    JoinedSummaries(SummarySettings settings, List<Long> sizes, int[] members, Settler settler) {
        this.members = members;
        this.settler = settler;
        publishers = new Publisher[sizes.size()];
        for (int proxy : members) {
            publishers[proxy] = new Publisher(settings, proxy, sizes.get(proxy));
        }
        published = settings.newPublished(sizes, members);
    }

    PublishedSummaries published() {
        return published;
    }

    void follow(int proxy, Changes changes) {
        publishers[proxy].follow(changes, 0, changes.count());
        if (!changed.contains(proxy)) {
            changed.add(proxy);
        }
    }

    void restart(int proxy) {
        publishers[proxy].restart();
        changed.rem(proxy);
    }

    void publishDue(Request request, Cache[] caches) {
        boolean warmUp = request.has(Traits.WARM_UP);
        while (!changed.isEmpty()) {
            int proxy = changed.popInt();
            if (publishers[proxy].isDueAfterChange(caches[proxy].copies().count())) {
                publish(proxy, request.time(), warmUp);
            }
        }
        if (!settler.down().contains(request.proxy()) && publishers[request.proxy()].isDueAfterRequest()) {
            publish(request.proxy(), request.time(), warmUp);
        }
    }

    void publishAll(long time, boolean warmUp) {
        for (int proxy : members) {
            if (!settler.down().contains(proxy)) {
                publish(proxy, time, warmUp);
            }
        }
    }

    void noteMemory() {
        for (int proxy : members) {
            settler.noteMemory(proxy, publishers[proxy]);
        }
    }

    long heapBytes() {
        return Arrays.stream(members)
                .mapToLong(proxy -> publishers[proxy].heapBytes() + publishers[proxy].memoryBytes(1))
                .sum();
    }

    private void publish(int proxy, long time, boolean warmUp) {
        long bytes = publishers[proxy].publish(0, updates);
        if (bytes > 0) {
            settler.published(proxy, bytes, time, warmUp);
        }
        if (updates.end() > 0) {
            published.apply(updates, 0);
            updates.clear();
        }
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(members).forEach(proxy -> publishers[proxy].save(out));
        published.save(out);
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.stream(members).forEach(proxy -> publishers[proxy].load(in));
        published.load(in);
    }
}
