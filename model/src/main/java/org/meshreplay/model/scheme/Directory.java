package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;

/** A central directory ("home1" in Shi and Mao, 2005): hints go to one index node, and each lookup starts there. */
record Directory(SummaryCache hints, int index, boolean instant) implements Scheme.Stateless, Summaries.Audience {
    private enum Index {
        DISTANT,
        INSTANT
    }

    private static final Option<Index> INDEX = new Option<>(
            "index",
            ValueType.choice(Index.class),
            "distant",
            "With `instant`, the exchange with the index node is counted but takes no time.");

    static final SchemeType TYPE = new SchemeType(
            "directory",
            "One index node knows who holds what.",
            SchemeType.optionsOf(SummaryCache.options(Hints.EXACT_AT_ONCE, Ask.NEAREST), List.of(INDEX)),
            (options, site) -> new Directory(
                    SummaryCache.read(options, site, Hints.EXACT_AT_ONCE, Ask.NEAREST),
                    site.fleet().size(),
                    options.get(INDEX) == Index.INSTANT));

    @Override
    public void find(Search search) {
        if (instant) {
            search.post().query(search.proxy(), index);
            search.post().reply(index, search.proxy());
        } else {
            search.exchange(search.proxy(), index);
        }
        hints.find(search);
    }

    @Override
    public Summaries summaries() {
        return new Summaries(hints.summaries().settings(), this);
    }

    @Override
    public ProxySet proxies(int sender, ProxySet into) {
        return into.clear();
    }

    @Override
    public int node(int sender) {
        return index;
    }

    @Override
    public List<Node> nodes() {
        return List.of(new Node("index", 0));
    }

    @Override
    public Copying copying() {
        return hints.copying();
    }

    @Override
    public Peers confinedTo() {
        return hints.peers();
    }
}
