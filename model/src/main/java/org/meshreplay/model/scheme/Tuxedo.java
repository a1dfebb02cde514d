package org.meshreplay.model.scheme;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Mix;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.policy.SignatureQueue;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.SummaryOptions;

/** Tuxedo (Shi and Mao, 2005): digests, but a proxy asks only the peers that are nearer than the object's own host. */
record Tuxedo(SummaryCache digests) implements Scheme {
    private static final SummaryOptions DIGESTS =
            SummaryOptions.USUAL.withUpdate("30m").sendingWhole();

    static final SchemeType TYPE = new SchemeType(
            "tuxedo",
            "Digests, used only for peers that are nearer than the origin.",
            SummaryCache.options(DIGESTS, Ask.IN_TURN),
            (options, site) -> new Tuxedo(SummaryCache.read(options, site, DIGESTS, Ask.IN_TURN)));

    @Override
    public Lookup start() {
        return new HostTimes();
    }

    private final class HostTimes implements Lookup {
        /** By host and proxy: the logged time of the latest fetch from that host. */
        private final SignatureQueue times = new SignatureQueue();

        @Override
        public void find(Search search) {
            Request request = search.request();
            long key = Mix.mix(request.host() + search.proxy());
            long logged = times.get(key, request.host());
            long hostTime = logged == SignatureQueue.ABSENT ? search.originRoundTrip() : logged;

            ProxySet peers = search.peers(digests.peers());
            ProxySet candidates = search.candidates(peers);
            for (int peer = candidates.first(); peer != ProxySet.NONE; peer = candidates.after(peer)) {
                if (search.distances().roundTrip(search.proxy(), peer) >= hostTime) {
                    candidates.remove(peer);
                }
            }
            if (!search.ask(digests.ask(), candidates)) {
                search.giveUp(peers);
                if (request.elapsedMicros() != Request.ABSENT) {
                    times.put(key, request.host(), request.elapsedMicros());
                }
            }
        }

        @Override
        public void save(LongConsumer out) {
            times.save(out);
        }

        @Override
        public void load(LongSupplier in) {
            times.load(in);
        }
    }

    @Override
    public Coupling coupling() {
        return Coupling.STATEFUL;
    }

    @Override
    public Summaries summaries() {
        return digests.summaries();
    }

    @Override
    public Copying copying() {
        return digests.copying();
    }

    @Override
    public Peers confinedTo() {
        return digests.peers();
    }

    @Override
    public List<Integer> columns() {
        return List.of(Column.HOST);
    }
}
