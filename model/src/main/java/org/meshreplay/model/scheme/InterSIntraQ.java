package org.meshreplay.model.scheme;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.summary.SummaryOptions;
import org.meshreplay.model.summary.SummarySettings;

/**
 * InterS-IntraQ (Lancellotti et al., 2005): summaries cross the groups within subsets, which have a member in every
 * group, and queries stay inside a group.
 *
 * @param subsetOf the subset that each proxy is in
 */
record InterSIntraQ(
        Fleet fleet, ProxySet[] subsetOf, boolean nearFirst, SummarySettings settings, Ask ask, Copying copying)
        implements Scheme.Stateless, Summaries.Audience {
    private enum Order {
        FAR_FIRST,
        NEAR_FIRST
    }

    private static final Option<Order> ORDER = new Option<>(
            "order",
            ValueType.choice(Order.class),
            "far-first",
            "Whether the subset's summaries or the group's members are tried first.");
    private static final Option<Ask> ASK = Ask.option(Ask.NEAREST);

    static final SchemeType TYPE = new SchemeType(
            "inters-intraq",
            "Summaries between groups, and queries inside them.",
            SchemeType.optionsOf(List.of(ORDER, ASK), SummaryOptions.USUAL.all(), Copying.options()),
            (options, site) -> new InterSIntraQ(
                    site.fleet(),
                    subsets(site.fleet()),
                    options.get(ORDER) == Order.NEAR_FIRST,
                    SummaryOptions.USUAL.read(options, site.sizes()),
                    options.get(ASK),
                    Copying.read(options)));

    @Override
    public void find(Search search) {
        if (nearFirst ? askGroup(search) : askSubset(search)) {
            return;
        }
        if (nearFirst ? askSubset(search) : askGroup(search)) {
            search.countSecondTierHit();
        } else {
            search.giveUp(fleet.all());
        }
    }

    private boolean askSubset(Search search) {
        return search.ask(ask, search.candidates(subsetOf[search.proxy()]));
    }

    private boolean askGroup(Search search) {
        int proxy = search.proxy();
        int[] others = search.scratch()
                .copy(fleet.members(fleet.groupOf(proxy)))
                .remove(proxy)
                .toArray();
        return Spokesmen.consult(search, proxy, others, member -> subsetOf[member], fleet);
    }

    @Override
    public Summaries summaries() {
        return new Summaries(settings, this);
    }

    @Override
    public ProxySet proxies(int sender, ProxySet into) {
        return into.copy(subsetOf[sender]).remove(sender);
    }

    /** There are as many subsets as the smallest group has members, and each group deals its members to them in turn. */
    private static ProxySet[] subsets(Fleet fleet) {
        int count = IntStream.range(0, fleet.groupCount())
                .map(group -> fleet.members(group).size())
                .min()
                .orElseThrow();
        List<ProxySet> subsets = Stream.generate(fleet::newSet).limit(count).toList();
        int[] dealt = new int[fleet.groupCount()];
        ProxySet[] subsetOf = new ProxySet[fleet.size()];
        for (int proxy = 0; proxy < fleet.size(); proxy++) {
            subsetOf[proxy] = subsets.get(dealt[fleet.groupOf(proxy)]++ % count).add(proxy);
        }
        return subsetOf;
    }
}
