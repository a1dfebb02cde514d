package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.summary.SummaryOptions;
import org.meshreplay.model.summary.SummarySettings;

/**
 * What the two schemes of dynamic neighbours (IPDPS 2003) have in common. Each proxy holds digests of a few others, and
 * explores beyond them after a miss. The schemes differ in how a proxy then chooses its neighbours.
 */
record Neighbours(
        Fleet fleet,
        Peers peers,
        int count,
        int hops,
        double explore,
        boolean exploreBack,
        long seed,
        SummarySettings filters,
        Copying copying)
        implements Summaries.Audience {
    private static final Option<Integer> NEIGHBOURS = new Option<>(
            "neighbours",
            Values.count(1, Fleet.MOST_PROXIES),
            "3",
            "How many digests each proxy holds; at most one for each other proxy.");
    private static final Option<Integer> HOPS =
            new Option<>("hops", Values.count(0, 100), "2", "The rounds of an exploration.");
    private static final Option<Double> EXPLORE = new Option<>(
            "explore",
            Values.number(0, 1),
            "0.5",
            "The chance that an exploration goes on to a neighbour whose digest does not match.");
    private static final Option<Boolean> EXPLORE_BACK = new Option<>(
            "explore-back",
            Values.FLAG,
            "false",
            "Also explore the proxy whose exploration came by last, so that one which is nobody's neighbour can be found again.");

    static final List<Option<?>> OPTIONS = SchemeType.optionsOf(
            List.of(NEIGHBOURS, HOPS, EXPLORE, EXPLORE_BACK),
            Peers.OPTIONS,
            SummaryOptions.USUAL.forPulling(),
            Copying.options());

    static Neighbours read(Options options, Site site) {
        return new Neighbours(
                site.fleet(),
                Peers.read(options, site.fleet()),
                Math.min(options.get(NEIGHBOURS), site.fleet().size() - 1),
                options.get(HOPS),
                options.get(EXPLORE),
                options.get(EXPLORE_BACK),
                options.get(Peers.SEED),
                SummaryOptions.USUAL.readForPulling(options, site.sizes()),
                Copying.read(options));
    }

    /** Nothing is pushed. */
    @Override
    public ProxySet proxies(int sender, ProxySet into) {
        return into.clear();
    }

    /** On average. */
    @Override
    public int holders(int sender, ProxySet scratch) {
        return Math.min(count, peers.of(sender, scratch).size());
    }

    /** A scheme that is built on these settings. */
    interface Choosing extends Scheme {
        Neighbours neighbours();

        @Override
        default Coupling coupling() {
            return Coupling.STATEFUL;
        }

        @Override
        default Summaries summaries() {
            return new Summaries(neighbours().filters(), neighbours());
        }

        @Override
        default Copying copying() {
            return neighbours().copying();
        }
    }
}
