package org.meshreplay.model.scheme;

import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;

/** Geographic lookup (Shi and Mao, 2005): one multicast to the group, which only the fresh holders answer. */
record Geo(Peers group, Copying copying) implements Scheme.Stateless {
    static final SchemeType TYPE = new SchemeType(
            "geo",
            "Multicast each miss to the proxy's own group.",
            Copying.options(),
            (options, site) -> new Geo(Peers.group(site.fleet()), Copying.read(options)));

    @Override
    public void find(Search search) {
        ProxySet peers = search.peers(group);
        if (!peers.isEmpty()) {
            search.multicast(peers);
        }
    }

    @Override
    public Peers confinedTo() {
        return group;
    }
}
