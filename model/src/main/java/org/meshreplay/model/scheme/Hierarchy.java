package org.meshreplay.model.scheme;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Capacity;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Ask;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.lookup.Summaries;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.summary.SummaryOptions;

/**
 * A parent above each group, and perhaps a root above the parents. A miss tries the siblings if there is a protocol for
 * them, and then reads each level through.
 *
 * @param ownCacheSizes the parents', and then the root's if there is one
 * @param summaries the siblings' summaries, or null if they use ICP or nothing
 */
record Hierarchy(
        Fleet fleet,
        CacheSettings parentCache,
        List<Long> ownCacheSizes,
        Siblings siblings,
        @Nullable Summaries summaries,
        Ask ask,
        Copying copying)
        implements Tiered {
    enum Siblings {
        NONE,
        ICP,
        SUMMARY
    }

    private static final Option<Capacity> PARENT_SIZE = new Option<>(
            "parent-size",
            Capacity.BYTES_OR_SHARE,
            null,
            "Each parent's bytes, or the share of the footprint that the parents divide between them.");
    private static final Option<Capacity> ROOT_SIZE =
            new Option<>("root-size", Capacity.BYTES_OR_SHARE, null, "The size of a root above the parents.");
    private static final Option<Siblings> SIBLINGS = new Option<>(
            "siblings",
            ValueType.choice(Siblings.class),
            "none",
            "How a proxy looks in its own group before it goes to the parent.");
    private static final Option<Ask> ASK = Ask.option(Ask.ALL);

    static final SchemeType TYPE = new SchemeType(
            "hierarchy",
            "Pass misses up through parent caches.",
            SchemeType.optionsOf(
                    List.of(PARENT_SIZE, ROOT_SIZE, SIBLINGS, ASK), SummaryOptions.USUAL.all(), Copying.options()),
            Hierarchy::read);

    private static Hierarchy read(Options options, Site site) {
        int parents = site.fleet().groupCount();
        List<Long> sizes = new ArrayList<>(
                Collections.nCopies(parents, site.footprint().bytes(options.get(PARENT_SIZE), 0, parents)));
        options.find(ROOT_SIZE).ifPresent(size -> sizes.add(site.footprint().bytes(size, 0, 1)));
        Siblings siblings = options.get(SIBLINGS);
        boolean summarised = siblings == Siblings.SUMMARY;
        return new Hierarchy(
                site.fleet(),
                site.cache(),
                List.copyOf(sizes),
                siblings,
                summarised
                        ? Summaries.among(Peers.group(site.fleet()), SummaryOptions.USUAL.read(options, site.sizes()))
                        : null,
                summarised ? options.get(ASK) : Ask.ALL,
                siblings == Siblings.NONE ? Copying.readWithoutTouch(options) : Copying.read(options));
    }

    @Override
    public Lookup start() {
        return new Levels();
    }

    private final class Levels extends ParentLookup {
        private final Peers group = Peers.group(fleet);

        Levels() {
            super(Hierarchy.this, fleet);
        }

        @Override
        public void find(Search search) {
            int parent = fleet.size() + fleet.groupOf(search.proxy());
            int root = fleet.size() + fleet.groupCount();
            if (askSiblings(search) || readThrough(search, search.proxy(), parent)) {
                return;
            }
            if (hasRoot() && readThrough(search, parent, root)) {
                search.countSecondTierHit();
            } else if (siblings != Siblings.NONE) {
                search.giveUp(search.peers(group));
            }
        }

        private boolean askSiblings(Search search) {
            return switch (siblings) {
                case NONE -> false;
                case ICP -> search.askBlindly(search.peers(group));
                case SUMMARY -> search.ask(ask, search.candidates(search.peers(group)));
            };
        }
    }

    private boolean hasRoot() {
        return ownCacheSizes.size() > fleet.groupCount();
    }

    @Override
    public int above(int node) {
        int root = fleet.size() + fleet.groupCount();
        return hasRoot() && node != root ? root : ProxySet.NONE;
    }

    @Override
    public boolean asksWhoHolds() {
        return siblings != Siblings.NONE;
    }

    @Override
    public List<Node> nodes() {
        return Node.tree("parent", fleet, hasRoot());
    }
}
