package org.meshreplay.model.scheme;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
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
import org.meshreplay.model.network.Distances;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.policy.SignatureQueue;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.SummaryOptions;

/**
 * Tuxedo (Shi and Mao, 2005): digests, but a proxy asks only the peers that are nearer than the object's own host.
 *
 * @param fleetWide whether all proxies share their times for each host, and weigh a peer's whole fetch against them
 */
record Tuxedo(SummaryCache digests, boolean fleetWide) implements Scheme {
    private enum HostTime {
        OWN,
        FLEET
    }

    private static final Option<HostTime> HOST_TIME = new Option<>(
            "host-time",
            ValueType.choice(HostTime.class),
            "own",
            "`own` compares a peer's round trip with this proxy's latest fetch from the host; `fleet` compares its round trip and transfer with any proxy's.");
    private static final SummaryOptions DIGESTS =
            SummaryOptions.USUAL.withUpdate("30m").sendingWhole();

    static final SchemeType TYPE = new SchemeType(
            "tuxedo",
            "Digests, used only for peers that are nearer than the origin.",
            SchemeType.optionsOf(SummaryCache.options(DIGESTS, Ask.IN_TURN), List.of(HOST_TIME)),
            (options, site) -> new Tuxedo(
                    SummaryCache.read(options, site, DIGESTS, Ask.IN_TURN), options.get(HOST_TIME) == HostTime.FLEET));

    @Override
    public Lookup start() {
        return new HostTimes();
    }

    private final class HostTimes implements Lookup {
        /** By host, and by proxy unless the fleet shares them: the logged time of the latest fetch from that host. */
        private final SignatureQueue times = new SignatureQueue();

        @Override
        public void find(Search search) {
            Request request = search.request();
            long key = Mix.mix(request.host() + (fleetWide ? 0 : search.proxy()));
            long logged = times.get(key, request.host());
            long hostTime = logged == SignatureQueue.ABSENT ? search.originRoundTrip() : logged;

            ProxySet peers = search.peers(digests.peers());
            ProxySet candidates = search.candidates(peers);
            for (int peer = candidates.first(); peer != ProxySet.NONE; peer = candidates.after(peer)) {
                if (timeOf(peer, search) >= hostTime) {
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

        private long timeOf(int peer, Search search) {
            Distances distances = search.distances();
            long transfer = fleetWide
                    ? distances.transfer(search.proxy(), peer, search.request().size())
                    : 0;
            return distances.roundTrip(search.proxy(), peer) + transfer;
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
    public @Nullable Peers confinedTo() {
        return fleetWide ? null : digests.peers();
    }

    @Override
    public List<Integer> columns() {
        return List.of(Column.HOST);
    }
}
