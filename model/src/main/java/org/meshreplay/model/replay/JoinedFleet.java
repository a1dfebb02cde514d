package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.lookup.Surroundings;
import org.meshreplay.model.network.Outage;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.PublishedSummaries;
import org.meshreplay.model.summary.SummarySettings;

/** Proxies that affect each other, taking one request at a time and finishing it before the next. */
public final class JoinedFleet implements Unit, Surroundings {
    private static final int PRELOADED = 16;

    private final Scenario scenario;
    private final int[] members;
    private final Placement placement;
    private final Tally tally;
    private final Settler settler;
    private final Cache[] caches;
    private final JoinedEvents events;
    private final @Nullable JoinedSummaries summaries;
    private final Request request = new Request();

    /** The time of the last request, counted from the trace's first. */
    private long elapsed = -1;

    /**
     * Empty caches.
     *
     * @param members the numbers of the caches
     */
    public JoinedFleet(Scenario scenario, int[] members, Tally tally, @Nullable MessageLog log) {
        this.scenario = scenario;
        this.members = Arrays.stream(members).sorted().toArray();
        this.tally = tally;
        placement = scenario.scheme().placement();
        settler = scenario.newSettler(tally, log);
        List<Long> sizes = scenario.cacheSizes();
        caches = new Cache[sizes.size()];
        SummarySettings settings = scenario.summarySettings();
        summaries = settings == null ? null : new JoinedSummaries(settings, sizes, members, settler);
        events = new JoinedEvents(scenario, caches, settler, summaries);
        for (int member : members) {
            caches[member] = new Cache(scenario.cache(), sizes.get(member));
            caches[member].reportTo(scenario.hasLookup() ? events.changes : null);
        }
        settler.lookAt(this);
    }

    @Override
    public void replay(Part part) {
        Requests requests = part.requests();
        Ticks ticks = part.ticks();
        request.on(requests);
        int tick = 0;
        for (int row = 0; row < requests.count(); row++) {
            if (row % PRELOADED == 0) {
                preload(requests.writable(Column.HIGH), row, Math.min(requests.count(), row + PRELOADED));
            }
            followOutages(request.at(row).time() - part.traceStart());
            while (ticks.precedes(tick, request.get(Column.RANK))) {
                requireNonNull(summaries).tick(ticks, tick++);
            }
            serve();
        }
        while (tick < ticks.count()) {
            requireNonNull(summaries).tick(ticks, tick++);
        }
        announce();
    }

    private void serve() {
        int first = placement.cacheOf(request);
        if (settler.down().contains(request.proxy())) {
            settler.bypass(request);
        } else if (settler.down().contains(first) && request.isCacheable()) {
            settler.miss(request, first);
        } else {
            CacheStep.serve(request, caches[first], first, events);
        }
        if (summaries != null) {
            summaries.endStep(request, caches);
        }
    }

    private void followOutages(long now) {
        if (scenario.outages().isEmpty()) {
            return;
        }
        settler.down().clear();
        for (Outage outage : scenario.outages()) {
            if (elapsed < outage.fromMicros() && outage.fromMicros() <= now) {
                events.crashed(outage.proxy());
            }
            if (outage.fromMicros() <= now && now < outage.untilMicros()) {
                settler.down().add(outage.proxy());
            }
        }
        elapsed = now;
    }

    private void preload(long[] highs, int from, int to) {
        events.index.preload(highs, from, to);
        long sum = 0;
        for (int row = from; row < to; row++) {
            sum += caches[
                    placement.equals(Placement.Usual.OWN) ? request.at(row).proxy() : members[0]]
                    .copies()
                    .preloadSearch(highs[row]);
        }
        Preloads.keep(sum);
    }

    @Override
    public Holders holders() {
        return events.holders;
    }

    @Override
    public PublishedSummaries summaries() {
        return requireNonNull(summaries).published();
    }

    @Override
    public boolean readThrough(int proxy, Request ignored) {
        boolean hit = caches[proxy].readThrough(request);
        events.changed(request, proxy);
        return hit;
    }

    @Override
    public void recover(Part part) {
        tally.whileMuted(() -> replay(part));
    }

    @Override
    public boolean resume() {
        return false;
    }

    @Override
    public void announce() {
        if (summaries != null) {
            summaries.noteMemory();
        }
    }

    @Override
    public long heapBytes() {
        return Arrays.stream(members)
                        .mapToLong(member -> caches[member].heapBytes())
                        .sum()
                + events.index.heapBytes()
                + (summaries == null ? 0 : summaries.heapBytes());
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(elapsed);
        Arrays.stream(members).forEach(member -> caches[member].save(out));
        settler.save(out);
        if (summaries != null) {
            summaries.save(out);
        }
    }

    @Override
    public void load(LongSupplier in) {
        elapsed = in.getAsLong();
        for (int member : members) {
            caches[member].load(in);
            for (int slot : scenario.hasLookup() ? caches[member].slots() : new int[0]) {
                events.noteHeld(member, slot);
            }
        }
        settler.load(in);
        if (summaries != null) {
            summaries.load(in);
        }
    }
}
