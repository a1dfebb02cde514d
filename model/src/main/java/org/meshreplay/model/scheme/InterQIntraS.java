package org.meshreplay.model.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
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
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.summary.SummaryOptions;
import org.meshreplay.model.summary.SummarySettings;

/**
 * InterQ-IntraS (Lancellotti et al., 2005): summaries inside each group, and queries between the groups' masters.
 *
 * @param masters each group's: its lowest proxy, or a dedicated node with no cache
 */
record InterQIntraS(Fleet fleet, int[] masters, SummarySettings settings, Ask ask, Copying copying)
        implements Scheme.Stateless, Summaries.Audience {
    private enum Masters {
        SHARED,
        DEDICATED
    }

    private static final Option<Masters> MASTERS = new Option<>(
            "masters",
            ValueType.choice(Masters.class),
            "shared",
            "Whether a group's master is its lowest proxy, or an extra node with no cache.");
    private static final Option<Ask> ASK = Ask.option(Ask.NEAREST);

    static final SchemeType TYPE = new SchemeType(
            "interq-intras",
            "Summaries inside groups, and queries between their masters.",
            SchemeType.optionsOf(List.of(MASTERS, ASK), SummaryOptions.USUAL.all(), Copying.options()),
            InterQIntraS::read);

    private static InterQIntraS read(Options options, Site site) {
        Fleet fleet = site.fleet();
        boolean dedicated = options.get(MASTERS) == Masters.DEDICATED;
        int[] masters = IntStream.range(0, fleet.groupCount())
                .map(group ->
                        dedicated ? fleet.size() + group : fleet.members(group).first())
                .toArray();
        return new InterQIntraS(
                fleet,
                masters,
                SummaryOptions.USUAL.read(options, site.sizes()),
                options.get(ASK),
                Copying.read(options));
    }

    @Override
    public void find(Search search) {
        int group = fleet.groupOf(search.proxy());
        if (search.ask(ask, search.candidates(fleet.members(group)))) {
            return;
        }
        if (masters.length > 1 && askOtherGroups(search, group)) {
            search.countSecondTierHit();
        } else {
            search.giveUp(fleet.all());
        }
    }

    private boolean askOtherGroups(Search search, int group) {
        int master = masters[group];
        if (master != search.proxy() && !search.exchange(search.proxy(), master)) {
            return false;
        }
        int[] others = new int[masters.length - 1];
        Arrays.setAll(others, other -> masters[other < group ? other : other + 1]);
        return Spokesmen.consult(
                search,
                master,
                others,
                other -> fleet.members(isDedicated() ? other - fleet.size() : fleet.groupOf(other)),
                fleet);
    }

    private boolean isDedicated() {
        return masters[0] >= fleet.size();
    }

    @Override
    public Summaries summaries() {
        return new Summaries(settings, this);
    }

    @Override
    public ProxySet proxies(int sender, ProxySet into) {
        return into.copy(fleet.members(fleet.groupOf(sender))).remove(sender);
    }

    @Override
    public int node(int sender) {
        return isDedicated() ? masters[fleet.groupOf(sender)] : ProxySet.NONE;
    }

    @Override
    public List<Node> nodes() {
        return isDedicated() ? Node.perGroup("master", fleet) : List.of();
    }
}
