package org.meshreplay.model.scheme;

import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;

/** The Internet Cache Protocol: every miss asks every peer, and the nearest success serves. */
record Icp(Peers peers, Copying copying) implements Scheme.Stateless {
    static final SchemeType TYPE = new SchemeType(
            "icp",
            "Ask every peer on every miss.",
            SchemeType.optionsOf(Peers.OPTIONS, Copying.options()),
            (options, site) -> new Icp(Peers.read(options, site.fleet()), Copying.read(options)));

    @Override
    public void find(Search search) {
        search.askBlindly(search.peers(peers));
    }

    @Override
    public Peers confinedTo() {
        return peers;
    }
}
