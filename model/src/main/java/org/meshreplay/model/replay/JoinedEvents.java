package org.meshreplay.model.replay;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Request;

/** Settles the events of a {@link JoinedFleet} at once, so that a lookup can change the caches. */
final class JoinedEvents implements CacheEvents {
    final Changes changes = new Changes();
    final HolderIndex index;
    final Holders holders;

    private final Cache[] caches;
    private final Settler settler;
    private final @Nullable JoinedSummaries summaries;
    private final boolean hasLookup;
    private final Copying copying;

    /** The proxy that gives up its copy once the request's own proxy has stored one. */
    private int handingOver = ProxySet.NONE;

    JoinedEvents(Scenario scenario, Cache[] caches, Settler settler, @Nullable JoinedSummaries summaries) {
        this.caches = caches;
        this.settler = settler;
        this.summaries = summaries;
        hasLookup = scenario.hasLookup();
        copying = scenario.scheme().copying();
        index = new HolderIndex(scenario.fleet().size(), scenario.cache().freshness());
        holders = new Holders(scenario.fleet().size());
    }

    @Override
    public void passed(Request request) {
        settler.bypass(request);
    }

    @Override
    public void hit(Request request, int cache) {
        settler.hit(request, cache);
    }

    @Override
    public boolean missed(Request request, int cache) {
        if (!hasLookup) {
            settler.miss(request, cache);
            return true;
        }
        index.find(request, holders);
        int server = settler.lookUp(request);
        boolean fromProxy = server != ProxySet.NONE && server < caches.length;
        if (fromProxy && (copying == Copying.TOUCH || copying == Copying.SINGLE)) {
            caches[server].read(request);
            changed(request, server);
        }
        handingOver = fromProxy && copying == Copying.HANDOVER ? server : ProxySet.NONE;
        return server == ProxySet.NONE || copying != Copying.SINGLE;
    }

    @Override
    public void changed(Request request, int cache) {
        int server = handingOver;
        handingOver = ProxySet.NONE;
        boolean stored = false;
        for (int change = 0; change < changes.count(); change++) {
            if (changes.isGain(change)) {
                stored = true;
                settler.stored(cache, request);
            } else {
                settler.lost(cache, changes.high(change), changes.low(change), request);
            }
        }
        follow(cache);
        if (stored && server != ProxySet.NONE) {
            caches[server].discard(request);
            changed(request, server);
        }
    }

    /** A proxy that crashes tells the scheme nothing. */
    void crashed(int proxy) {
        caches[proxy].clear();
        follow(proxy);
        if (summaries != null) {
            summaries.restart(proxy);
        }
    }

    void noteHeld(int cache, int slot) {
        Copies copies = caches[cache].copies();
        index.add(
                cache,
                copies.high(slot),
                copies.low(slot),
                copies.size(slot),
                copies.version(slot),
                copies.lastFreshTime(slot));
    }

    private void follow(int cache) {
        if (changes.count() == 0) {
            return;
        }
        for (int change = 0; change < changes.count(); change++) {
            if (changes.isGain(change)) {
                noteHeld(cache, caches[cache].copies().find(changes.high(change), changes.low(change)));
            } else {
                index.remove(cache, changes.high(change), changes.low(change));
            }
        }
        if (summaries != null) {
            summaries.follow(cache, changes);
        }
        changes.clear();
    }
}
