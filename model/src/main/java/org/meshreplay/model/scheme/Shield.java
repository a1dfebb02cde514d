package org.meshreplay.model.scheme;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.lookup.Site;
import org.meshreplay.model.lookup.Tiered;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/**
 * An origin shield: a miss is forwarded to one of some parents, chosen on a ring, and read through it.
 *
 * @param nodes the parents: those of the fleet, or those of each group in turn
 * @param parentChoice null where there is one parent to choose from
 */
record Shield(
        Fleet fleet,
        boolean perGroup,
        List<Node> nodes,
        CacheSettings parentCache,
        List<Long> ownCacheSizes,
        @Nullable Ring parentChoice)
        implements Tiered {
    private enum Per {
        FLEET,
        GROUP
    }

    private static final int MOST_PARENTS = 1_000;

    private static final Option<Map<String, Object>> PARENT = new Option<>(
            "parent",
            CacheOptions.OVERRIDES,
            null,
            "The keys of `cache` in which the parents differ from the proxies. A size in percent is divided between the parents.");
    private static final Option<Integer> PARENTS =
            new Option<>("parents", Values.count(1, MOST_PARENTS), "1", "How many parents share the objects.");
    private static final Option<List<String>> PARENT_NAMES = new Option<>(
            "parent-names",
            Values.TEXT.list(),
            null,
            "The parents' names on the ring; by default parent1, parent2 and so on.");
    private static final Option<Per> PER = new Option<>(
            "per", ValueType.choice(Per.class), "fleet", "With `group`, each group has parents of its own.");

    static final SchemeType TYPE = new SchemeType(
            "shield",
            "Pass each miss to a parent cache, chosen on a consistent-hash ring.",
            List.of(PARENT, PARENTS, PARENT_NAMES, PER, Ring.OPTION),
            Shield::read);

    private static Shield read(Options options, Site site) {
        Fleet fleet = site.fleet();
        List<String> names = names(options);
        boolean perGroup = options.get(PER) == Per.GROUP;
        List<Node> nodes = IntStream.range(0, perGroup ? fleet.groupCount() : 1)
                .boxed()
                .flatMap(group -> names.stream()
                        .map(name -> new Node(
                                perGroup ? name + " " + fleet.groupNames().get(group) : name, group)))
                .toList();
        Options parent = site.cacheOptions().overriddenBy(options, PARENT);
        parent.check(CacheOptions.ALL);
        CacheSettings cache = CacheOptions.settings(parent);
        if (!cache.keying().equals(site.cache().keying())) {
            throw options.error(
                    PARENT,
                    "parents and proxies must agree on `key` and `cacheable`, and be both plain or both like a server",
                    "Set these in the scenario's `cache`.");
        }
        List<Long> sizes = CacheOptions.parentSizes(parent, nodes, site.footprint());
        parent.refuseUnread("this cache");
        double[] equal = new double[names.size()];
        Arrays.fill(equal, 1);
        Ring ring = Ring.of(Ring.hashFor(options, site.cache()), names, equal, options, PARENT_NAMES);
        return new Shield(fleet, perGroup, nodes, cache, sizes, names.size() == 1 ? null : ring);
    }

    private static List<String> names(Options options) {
        Optional<List<String>> given = options.find(PARENT_NAMES);
        int count = options.get(given.map(names ->
                        PARENTS.withFallback(Integer.toString(Math.max(1, Math.min(MOST_PARENTS, names.size())))))
                .orElse(PARENTS));
        if (given.isPresent() && given.get().size() != count) {
            throw options.error(
                    PARENT_NAMES, "the names do not fit the " + count + " parents", "Give one name for each.");
        }
        return given.orElseGet(() -> IntStream.rangeClosed(1, count)
                .mapToObj(number -> "parent" + number)
                .toList());
    }

    @Override
    public Lookup start() {
        int ofEachGroup = perGroup ? nodes.size() / fleet.groupCount() : 0;
        return new ParentLookup(this, fleet) {
            @Override
            public void find(Search search) {
                int chosen = parentChoice == null ? 0 : parentChoice.cacheOf(search.request());
                readThrough(
                        search, search.proxy(), fleet.size() + ofEachGroup * fleet.groupOf(search.proxy()) + chosen);
            }
        };
    }

    @Override
    public int above(int parent) {
        return ProxySet.NONE;
    }

    @Override
    public boolean asksWhoHolds() {
        return false;
    }

    @Override
    public @Nullable Peers confinedTo() {
        return perGroup ? Peers.group(fleet) : null;
    }
}
