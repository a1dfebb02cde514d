package org.meshreplay.model.replay;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.Changes;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.lookup.Served;
import org.meshreplay.model.lookup.Settler;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.step.FetchEvents;

/** Settles the events of a {@link JoinedFleet} at once, so that a lookup can change the caches. */
final class JoinedEvents implements FetchEvents {
    final Changes changes = new Changes();
    final HolderIndex index;
    final Holders holders;

    /** Whether lookups ask who holds what, so that the caches must report their {@link #changes}. */
    final boolean followsCopies;

    private final IntFunction<Copies> copiesOf;
    private final Settler settler;
    private final @Nullable JoinedSummaries summaries;
    private final boolean hasLookup;

    JoinedEvents(
            Scenario scenario, IntFunction<Copies> copiesOf, Settler settler, @Nullable JoinedSummaries summaries) {
        this.copiesOf = copiesOf;
        this.settler = settler;
        this.summaries = summaries;
        hasLookup = scenario.hasLookup();
        followsCopies = hasLookup && scenario.scheme().asksWhoHolds();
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
    public int missed(Request request, int cache) {
        if (!hasLookup) {
            settler.miss(request, cache);
            return ProxySet.NONE;
        }
        findHolders(request, cache);
        return settler.lookUp(request);
    }

    @Override
    public long arrived(Request request, int cache) {
        return settler.arrived(request, cache);
    }

    @Override
    public int fetchBegun(Request piece, int cache) {
        findHolders(piece, cache);
        return hasLookup ? settler.search(piece) : ProxySet.NONE;
    }

    @Override
    public long lookupMicros() {
        return hasLookup ? settler.searchMicros() : 0;
    }

    @Override
    public long originAsked(Request piece, long bytes, boolean revalidation) {
        return settler.originAsked(piece, bytes, revalidation);
    }

    @Override
    public void answered(Request request, int cache, Served served, long micros) {
        settler.answered(request, cache, served, micros);
    }

    @Override
    public void changed(Request request, int cache) {
        for (int change = 0; change < changes.count(); change++) {
            if (changes.isGain(change)) {
                settler.stored(cache, request);
            } else {
                settler.lost(cache, changes.high(change), changes.low(change), request);
            }
        }
        follow(cache);
    }

    @Override
    public void timePassed(Request moment) {
        if (summaries != null) {
            summaries.endStep(moment, copiesOf);
        }
    }

    /** A proxy has lost its whole cache, and tells the scheme nothing. */
    void crashed(int proxy) {
        follow(proxy);
        if (summaries != null) {
            summaries.restart(proxy);
        }
    }

    void noteHeld(int cache, int slot) {
        Copies copies = copiesOf.apply(cache);
        index.add(
                cache,
                copies.high(slot),
                copies.low(slot),
                copies.size(slot),
                copies.version(slot),
                copies.lastFreshTime(slot));
    }

    /** A request that gave up waiting does not look at its own cache again. */
    private void findHolders(Request request, int cache) {
        if (followsCopies) {
            index.find(request, holders);
            holders.fresh().remove(cache);
        }
    }

    private void follow(int cache) {
        if (changes.count() == 0) {
            return;
        }
        for (int change = 0; change < changes.count(); change++) {
            if (changes.isGain(change)) {
                noteHeld(cache, copiesOf.apply(cache).find(changes.high(change), changes.low(change)));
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
