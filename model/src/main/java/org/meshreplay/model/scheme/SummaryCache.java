package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.summary.SummaryOptions;
import org.meshreplay.model.summary.SummarySettings;

/**
 * Summary Cache (Fan, Cao, Almeida and Broder, 2000). Each proxy holds a compact summary of each peer's cache, and asks
 * only the candidates. Summaries are imprecise and late, which costs false hits and false misses.
 */
record SummaryCache(Peers peers, Summaries summaries, Ask ask, Copying copying) implements Scheme.Stateless {
    static final SchemeType TYPE =
            type("summary", "Ask the peers whose summary has the object.", SummaryOptions.USUAL, Ask.ALL);

    /** This scheme under another name and other defaults. */
    static SchemeType type(String name, String idea, SummaryOptions summary, Ask usualAsk) {
        return new SchemeType(
                name, idea, options(summary, usualAsk), (options, site) -> read(options, site, summary, usualAsk));
    }

    static List<Option<?>> options(SummaryOptions summary, Ask usualAsk) {
        return SchemeType.optionsOf(summary.all(), List.of(Ask.option(usualAsk)), Peers.OPTIONS, Copying.options());
    }

    static SummaryCache read(Options options, Site site, SummaryOptions summary, Ask usualAsk) {
        SummarySettings settings = summary.read(options, site.sizes());
        Ask ask = options.get(Ask.option(usualAsk));
        Peers peers = Peers.read(options, site.fleet());
        return new SummaryCache(peers, Summaries.among(peers, settings), ask, Copying.read(options));
    }

    @Override
    public void find(Search search) {
        ProxySet myPeers = search.peers(peers);
        if (!search.ask(ask, search.candidates(myPeers))) {
            search.giveUp(myPeers);
        }
    }

    @Override
    public Peers confinedTo() {
        return peers;
    }
}
