package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;

/**
 * The home-store scheme of Squirrel ("home2" in Shi and Mao, 2005): each object has a home proxy, which is read through
 * after a local miss. Both keep a copy.
 */
record Home(int proxies, boolean pastry, long seed) implements Scheme {
    private enum Routing {
        DIRECT,
        PASTRY
    }

    private static final Option<Routing> ROUTING = new Option<>(
            "routing",
            ValueType.choice(Routing.class),
            "direct",
            "`pastry` reaches the home by prefix routing, and each hop is a forward.");

    static final SchemeType TYPE = new SchemeType(
            "home",
            "After a miss, read the object's home proxy through.",
            List.of(ROUTING, Peers.SEED),
            (options, site) -> {
                boolean pastry = options.get(ROUTING) == Routing.PASTRY;
                return new Home(site.fleet().size(), pastry, pastry ? options.get(Peers.SEED) : 0);
            });

    @Override
    public Lookup start() {
        PastryRing ring = pastry ? new PastryRing(proxies, seed) : null;
        return search -> {
            int home = (int) Long.remainderUnsigned(search.request().high(), proxies);
            if (home == search.proxy()) {
                return;
            }
            boolean arrived = ring == null
                    ? search.forward(search.proxy(), home)
                    : search.forward(ring.route(search.proxy(), home, search.distances(), search.post()::isUp));
            if (arrived && search.readThrough(home)) {
                search.servedBy(home);
            }
        };
    }

    @Override
    public Coupling coupling() {
        return Coupling.CHANGES_CACHES;
    }
}
