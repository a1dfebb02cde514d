package org.meshreplay.job.sample;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.meshreplay.job.sample.Misses.Cause;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Served;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.step.FetchEvents;

/** Listens to a replay, and gives each request that reaches the origin one cause. It remembers every object, so it needs a sample. */
final class MissCauses implements FetchEvents {
    /** What has become of one object, or one slice, since the origin last sent it. */
    private static final class History {
        final IntSet holders = new IntArraySet();
        long arrivesAt;
        boolean stored;
        long size;
        long version;
        long lastFreshTime;
    }

    private final FetchEvents events;
    private final SampleRun run;
    private final Freshness freshness;
    private final Misses misses;
    private final Long2ObjectOpenHashMap<History> histories = new Long2ObjectOpenHashMap<>();

    MissCauses(FetchEvents events, SampleRun run, Misses misses) {
        this.events = events;
        this.run = run;
        this.misses = misses;
        freshness = run.scenario.cache().freshness();
    }

    @Override
    public void passed(Request request) {
        events.passed(request);
        count(
                "uncacheable: " + RequestClass.values()[request.classNumber()].label(),
                request,
                Settler.bytesPassed(request));
    }

    @Override
    public int missed(Request request, int cache) {
        // A lookup may store the object at other caches.
        Cause cause = causeOf(request);
        int server = events.missed(request, cache);
        if (server == ProxySet.NONE) {
            fetched(cause, request, request.size(), 0);
        }
        return server;
    }

    @Override
    public long originAsked(Request piece, long bytes, boolean revalidation) {
        long micros = events.originAsked(piece, bytes, revalidation);
        fetched(causeOf(piece), piece, bytes, micros);
        return micros;
    }

    @Override
    public void changed(Request request, int cache) {
        events.changed(request, cache);
        History history = histories.get(request.high());
        int slot = history == null ? Copies.NONE : freshSlot(cache, request);
        if (history != null && slot != Copies.NONE) {
            Copies copies = run.copiesOf(cache);
            history.holders.add(cache);
            history.stored = true;
            history.size = copies.size(slot);
            history.version = copies.version(slot);
            history.lastFreshTime = copies.lastFreshTime(slot);
        }
    }

    private Cause causeOf(Request request) {
        History history = histories.get(request.high());
        if (history == null) {
            return Cause.FIRST_REQUEST_IN_THE_FLEET;
        }
        if (request.time() < history.arrivesAt) {
            return Cause.ALREADY_IN_FLIGHT;
        }
        history.holders.removeIf((int cache) -> freshSlot(cache, request) == Copies.NONE);
        if (!history.holders.isEmpty()) {
            return Cause.HELD_BY_A_PEER;
        }
        if (!history.stored) {
            return Cause.NOT_ADMITTED;
        }
        if (freshness.isFresh(history.size, history.version, history.lastFreshTime, request)) {
            return Cause.EVICTED;
        }
        return freshness.isFresh(history.size, history.version, Freshness.FOREVER, request)
                ? Cause.EXPIRED
                : Cause.CHANGED;
    }

    private void fetched(Cause cause, Request request, long bytes, long micros) {
        History history = histories.computeIfAbsent(request.high(), (long high) -> new History());
        history.arrivesAt = Math.max(history.arrivesAt, request.time() + micros);
        history.stored = false;
        count(cause.label(), request, bytes);
    }

    private void count(String cause, Request request, long bytes) {
        if (!request.has(Traits.WARM_UP)) {
            misses.add(cause, run.lineOf(request), bytes);
        }
    }

    private int freshSlot(int cache, Request request) {
        Copies copies = run.copiesOf(cache);
        int slot = copies.find(request.high(), request.low());
        return slot != Copies.NONE
                        && freshness.isFresh(
                                copies.size(slot), copies.version(slot), copies.lastFreshTime(slot), request)
                ? slot
                : Copies.NONE;
    }

    @Override
    public void hit(Request request, int cache) {
        events.hit(request, cache);
    }

    @Override
    public long arrived(Request request, int cache) {
        return events.arrived(request, cache);
    }

    @Override
    public int fetchBegun(Request piece, int cache) {
        return events.fetchBegun(piece, cache);
    }

    @Override
    public long lookupMicros() {
        return events.lookupMicros();
    }

    @Override
    public void answered(Request request, int cache, Served served, long micros) {
        events.answered(request, cache, served, micros);
    }

    @Override
    public void timePassed(Request moment) {
        events.timePassed(moment);
    }
}
