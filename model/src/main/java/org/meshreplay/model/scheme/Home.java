package org.meshreplay.model.scheme;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * The home-store scheme of Squirrel ("home2" in Shi and Mao, 2005): each object has a home proxy, which is read through
 * after a local miss. Both keep a copy.
 */
record Home(int proxies, @Nullable Pastry pastry) implements Scheme {
    /** Prefix routing, with or without the nearest nodes in its tables, and with hops of half or a whole round trip. */
    record Pastry(long seed, boolean proximity, Hop hop) implements Serializable {}

    enum Hop {
        ONE_WAY,
        ROUND_TRIP
    }

    private enum Routing {
        DIRECT,
        PASTRY
    }

    private static final Option<Routing> ROUTING = new Option<>(
            "routing",
            ValueType.choice(Routing.class),
            "direct",
            "`pastry` reaches the home by prefix routing, and each hop is a forward.");
    private static final Option<Boolean> PROXIMITY = new Option<>(
            "proximity", Values.FLAG, "true", "Whether Pastry's tables hold the nearest fitting node, or any.");
    private static final Option<Hop> HOP = new Option<>(
            "hop", ValueType.choice(Hop.class), "one-way", "What each of Pastry's hops takes of its link's time.");

    static final SchemeType TYPE = new SchemeType(
            "home",
            "After a miss, read the object's home proxy through.",
            List.of(ROUTING, PROXIMITY, HOP, Peers.SEED),
            (options, site) -> new Home(
                    site.fleet().size(),
                    options.get(ROUTING) == Routing.PASTRY
                            ? new Pastry(options.get(Peers.SEED), options.get(PROXIMITY), options.get(HOP))
                            : null));

    @Override
    public Lookup start() {
        PastryRing ring = pastry == null ? null : new PastryRing(proxies, pastry.seed, pastry.proximity);
        boolean roundTrips = pastry != null && pastry.hop == Hop.ROUND_TRIP;
        return search -> {
            int home = (int) Long.remainderUnsigned(search.request().high(), proxies);
            if (home == search.proxy()) {
                return;
            }
            boolean arrived = ring == null
                    ? search.forward(search.proxy(), home)
                    : search.forward(
                            ring.route(search.proxy(), home, search.distances(), search.post()::isUp), roundTrips);
            if (arrived && search.readThrough(home)) {
                search.servedBy(home);
            }
        };
    }

    @Override
    public Coupling coupling() {
        return Coupling.CHANGES_CACHES;
    }

    @Override
    public boolean asksWhoHolds() {
        return false;
    }
}
