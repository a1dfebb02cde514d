package org.meshreplay.model.replay;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.MessageLog;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.Scheme;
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
    private final Copying copying;
    private final Tally tally;
    private final Settler settler;
    private final Map<Integer, Cache> cachesByNumber = new TreeMap<>();
    private final Cache[] caches;
    private final Changes changes = new Changes();
    private final HolderIndex index;
    private final Holders holders;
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
        this.members = members.clone();
        this.tally = tally;
        placement = scenario.scheme().placement();
        copying = scenario.scheme().copying();
        settler = scenario.newSettler(tally, log);
        List<Long> sizes = scenario.cacheSizes();
        caches = new Cache[sizes.size()];
        for (int member : members) {
            caches[member] = new Cache(scenario.cache(), sizes.get(member));
            caches[member].reportTo(scenario.hasLookup() ? changes : null);
            cachesByNumber.put(member, caches[member]);
        }
        index = new HolderIndex(scenario.fleet().size(), scenario.cache().freshness());
        holders = new Holders(scenario.fleet().size());
        SummarySettings settings = scenario.summarySettings();
        summaries = settings == null ? null : new JoinedSummaries(settings, sizes, members, settler);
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
            for (; tick < ticks.count() && ticks.rank(tick) <= requests.get(Column.RANK, row); tick++) {
                requireNonNull(summaries).publishAll(ticks.time(tick), ticks.isWarmUp(tick));
            }
            serve();
        }
        for (; tick < ticks.count(); tick++) {
            requireNonNull(summaries).publishAll(ticks.time(tick), ticks.isWarmUp(tick));
        }
        announce();
    }

    private void serve() {
        int first = placement.cacheOf(request);
        if (!request.isCacheable() || settler.down().contains(request.proxy())) {
            settler.bypass(request);
        } else if (settler.down().contains(first)) {
            settler.miss(request, first);
        } else if (read(first)) {
            settler.hit(request, first);
        } else if (scenario.hasLookup()) {
            index.find(request, holders);
            keepCopies(first, settler.lookUp(request));
        } else {
            settler.miss(request, first);
            store(first);
        }
        if (summaries != null) {
            summaries.publishDue(request, caches);
        }
    }

    private void keepCopies(int proxy, int server) {
        boolean fromProxy = server != ProxySet.NONE && server < caches.length;
        if (fromProxy && (copying == Copying.TOUCH || copying == Copying.SINGLE)) {
            read(server);
        }
        boolean stored = (server == ProxySet.NONE || copying != Copying.SINGLE) && store(proxy);
        if (stored && fromProxy && copying == Copying.HANDOVER) {
            caches[server].discard(request);
            follow(server, true);
        }
    }

    private boolean read(int cache) {
        boolean hit = caches[cache].read(request);
        follow(cache, true);
        return hit;
    }

    private boolean store(int cache) {
        boolean stored = caches[cache].store(request);
        follow(cache, true);
        return stored;
    }

    /** Passes on what one cache has just gained and lost. A proxy that crashes tells the scheme nothing. */
    private void follow(int cache, boolean tellScheme) {
        if (changes.count() == 0) {
            return;
        }
        boolean told = tellScheme && scenario.scheme().coupling() == Scheme.Coupling.STATEFUL;
        for (int change = 0; change < changes.count(); change++) {
            if (changes.isGain(change)) {
                index.add(cache, request);
                settler.stored(cache, request);
            } else {
                index.remove(cache, changes.high(change), changes.low(change));
                if (told) {
                    settler.lost(cache, changes.high(change), changes.low(change), request);
                }
            }
        }
        if (summaries != null) {
            summaries.follow(cache, changes);
        }
        changes.clear();
    }

    private void followOutages(long now) {
        if (scenario.outages().isEmpty()) {
            return;
        }
        settler.down().clear();
        for (Outage outage : scenario.outages()) {
            if (elapsed < outage.fromMicros() && outage.fromMicros() <= now) {
                caches[outage.proxy()].clear();
                follow(outage.proxy(), false);
                if (summaries != null) {
                    summaries.restart(outage.proxy());
                }
            }
            if (outage.fromMicros() <= now && now < outage.untilMicros()) {
                settler.down().add(outage.proxy());
            }
        }
        elapsed = now;
    }

    private void preload(long[] highs, int from, int to) {
        index.preload(highs, from, to);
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
        return holders;
    }

    @Override
    public PublishedSummaries summaries() {
        return requireNonNull(summaries).published();
    }

    @Override
    public boolean readThrough(int proxy, Request ignored) {
        boolean hit = read(proxy);
        if (!hit) {
            store(proxy);
        }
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
        return cachesByNumber.values().stream().mapToLong(Cache::heapBytes).sum()
                + index.heapBytes()
                + (summaries == null ? 0 : summaries.heapBytes());
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(elapsed);
        cachesByNumber.values().forEach(cache -> cache.save(out));
        settler.save(out);
        if (summaries != null) {
            summaries.save(out);
        }
    }

    @Override
    public void load(LongSupplier in) {
        elapsed = in.getAsLong();
        cachesByNumber.forEach((number, cache) -> {
            cache.load(in);
            Copies copies = cache.copies();
            for (int slot : scenario.hasLookup() ? cache.slots() : new int[0]) {
                index.add(
                        number,
                        copies.high(slot),
                        copies.low(slot),
                        copies.size(slot),
                        copies.version(slot),
                        copies.lastFreshTime(slot));
            }
        });
        settler.load(in);
        if (summaries != null) {
            summaries.load(in);
        }
    }
}
