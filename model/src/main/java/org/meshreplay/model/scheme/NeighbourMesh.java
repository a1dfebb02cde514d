package org.meshreplay.model.scheme;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Mix;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.Digest;
import org.meshreplay.model.summary.PlainFilters;

/** The digests that every proxy holds of its neighbours, and the asking and exploring that use them. */
abstract class NeighbourMesh implements Lookup {
    private final Neighbours settings;

    /** For each proxy, its neighbours from the least recent. A digest that was never pulled is empty. */
    private final List<Map<Integer, Optional<Digest>>> held = new ArrayList<>();

    /** For each proxy, the peer whose exploration reached it last. There is none without {@code explore-back}. */
    private final int[] lastExplorer;

    NeighbourMesh(Neighbours settings) {
        this.settings = settings;
        int proxies = settings.fleet().size();
        lastExplorer = new int[proxies];
        Arrays.fill(lastExplorer, ProxySet.NONE);
        ProxySet peers = settings.fleet().newSet();
        for (int proxy = 0; proxy < proxies; proxy++) {
            settings.peers().of(proxy, peers);
            Map<Integer, Optional<Digest>> first = new LinkedHashMap<>();
            for (int next = 1; next < proxies && first.size() < settings.count(); next++) {
                if (peers.contains((proxy + next) % proxies)) {
                    first.put((proxy + next) % proxies, Optional.empty());
                }
            }
            held.add(first);
        }
    }

    /** The request has shown {@code useful} to have what its proxy wanted. */
    abstract void onUseful(Search search, int useful, boolean byExploring);

    @Override
    public void find(Search search) {
        ProxySet matching = search.scratch().clear();
        digestsOf(search.proxy()).forEach((neighbour, digest) -> {
            if (matches(digest, search)) {
                matching.add(neighbour);
            }
        });
        if (search.ask(Ask.IN_TURN, matching)) {
            onUseful(search, search.server(), false);
            return;
        }
        ProxySet peers = search.peers(settings.peers());
        search.giveUp(peers);
        int nearest = search.nearest(explore(search).retain(peers));
        if (nearest != ProxySet.NONE
                && search.distances().roundTrip(search.proxy(), nearest) < search.originRoundTrip()) {
            onUseful(search, nearest, true);
        }
    }

    final Map<Integer, Optional<Digest>> digestsOf(int proxy) {
        return held.get(proxy);
    }

    /** Replaces the digest that the request's proxy holds of {@code other} with its current filter. */
    final void pull(Search search, int other) {
        Optional<Digest> digest = Optional.empty();
        if (search.post().isUp(other)) {
            digest = Optional.of(((PlainFilters) search.summaries()).of(other).copy());
            search.post().update(other, search.proxy(), digest.get().wholeBytes());
        }
        digestsOf(search.proxy()).put(other, digest);
    }

    /** Returns the proxies that replied. */
    private ProxySet explore(Search search) {
        ProxySet reached = search.scratch().clear();
        ProxySet repliers = search.scratch().clear();
        IntArrayList senders = IntArrayList.of(search.proxy());
        for (int round = 0; round < settings.hops(); round++) {
            IntArrayList next = new IntArrayList();
            for (int i = 0; i < senders.size(); i++) {
                sendFrom(senders.getInt(i), search, neighbour -> {
                    if (reached.contains(neighbour) || !search.post().isUp(neighbour)) {
                        return;
                    }
                    reached.add(neighbour);
                    if (search.fresh().contains(neighbour)) {
                        search.post().reply(neighbour, search.proxy());
                        repliers.add(neighbour);
                    } else {
                        next.add(neighbour);
                    }
                });
            }
            senders = next;
        }
        if (settings.exploreBack()) {
            reached.retain(settings.peers().askersOf(search.proxy(), search.scratch()));
            for (int other = reached.first(); other != ProxySet.NONE; other = reached.after(other)) {
                lastExplorer[other] = search.proxy();
            }
        }
        return repliers;
    }

    private void sendFrom(int sender, Search search, IntConsumer arrival) {
        digestsOf(sender)
                .forEach((neighbour, digest) ->
                        send(sender, neighbour, sender != search.proxy() && matches(digest, search), search, arrival));
        int explorer = lastExplorer[sender];
        if (explorer != ProxySet.NONE && !digestsOf(sender).containsKey(explorer)) {
            send(sender, explorer, false, search, arrival);
        }
    }

    private void send(int sender, int receiver, boolean promising, Search search, IntConsumer arrival) {
        if (receiver != search.proxy() && (promising || byChance(search.request(), sender, receiver))) {
            search.post().query(sender, receiver);
            arrival.accept(receiver);
        }
    }

    private boolean byChance(Request request, int sender, int neighbour) {
        long draw = Mix.mix(Mix.mix(Mix.mix(settings.seed() ^ request.high()) + request.time())
                + ((long) sender << 32)
                + neighbour);
        return Mix.toUnit(draw) < settings.explore();
    }

    private static boolean matches(Optional<Digest> digest, Search search) {
        return digest.isPresent() && digest.get().matches(search.request());
    }

    @Override
    public void save(LongConsumer out) {
        held.forEach(digests -> digests.forEach((neighbour, digest) -> {
            out.accept(neighbour);
            out.accept(digest.isPresent() ? 1 : 0);
            digest.ifPresent(pulled -> pulled.saveWithShape(out));
        }));
        if (settings.exploreBack()) {
            Arrays.stream(lastExplorer).forEach(out::accept);
        }
    }

    @Override
    public void load(LongSupplier in) {
        for (Map<Integer, Optional<Digest>> digests : held) {
            // A proxy never gains or loses a place for a neighbour.
            int places = digests.size();
            digests.clear();
            for (int i = 0; i < places; i++) {
                digests.put(
                        Persistent.readInt(in),
                        in.getAsLong() == 0 ? Optional.empty() : Optional.of(Digest.loadWithShape(in)));
            }
        }
        if (settings.exploreBack()) {
            Arrays.setAll(lastExplorer, proxy -> Persistent.readInt(in));
        }
    }
}
