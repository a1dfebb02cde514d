package org.meshreplay.model.scheme;

import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.lookup.Copying;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.Post;
import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;
import org.meshreplay.model.policy.SignatureQueue;
import org.meshreplay.model.request.Request;

/**
 * The hybrid scheme of Baek, Kaur and Yang (2008). A node above each group keeps no copies, only a table of which proxy
 * stored each object last. With several groups, a root keeps such a table for all.
 */
record ReferenceTable(Fleet fleet, long tableSize, Copying copying) implements Scheme {
    private enum Handover {
        KEEP,
        DISCARD,
        SPARE
    }

    private static final int UPDATE_BYTES = 36;
    private static final Option<Long> TABLE_SIZE =
            new Option<>("table-size", Values.whole(1, Long.MAX_VALUE), null, "The most entries in a table.");
    private static final Option<Handover> HANDOVER = new Option<>(
            "handover",
            ValueType.choice(Handover.class),
            "keep",
            "`discard` has the server of a remote hit remove its copy, and `spare` makes that copy the first to be evicted.");

    static final SchemeType TYPE = new SchemeType(
            "reference-table",
            "Upper nodes know which proxy stored each object last.",
            SchemeType.optionsOf(List.of(TABLE_SIZE, HANDOVER), Copying.options()),
            (options, site) -> new ReferenceTable(
                    site.fleet(),
                    options.find(TABLE_SIZE).orElse(Long.MAX_VALUE),
                    switch (options.get(HANDOVER)) {
                        case KEEP -> Copying.read(options);
                        case DISCARD -> Copying.HANDOVER;
                        case SPARE -> Copying.SPARE;
                    }));

    @Override
    public Lookup start() {
        return new Tables();
    }

    private final class Tables implements Lookup {
        private final List<SignatureQueue> tables =
                Stream.generate(SignatureQueue::new).limit(nodes().size()).toList();
        private final int root = fleet.size() + fleet.groupCount();

        @Override
        public void find(Search search) {
            Request request = search.request();
            int node = upperOf(search.proxy());
            search.exchange(search.proxy(), node);
            if (hasRoot() && named(node, request.high(), request.low()) == SignatureQueue.ABSENT) {
                search.exchange(node, root);
                node = root;
            }
            long holder = named(node, request.high(), request.low());
            if (holder == SignatureQueue.ABSENT || !search.confirm(node, (int) holder)) {
                search.giveUp(fleet.all());
                return;
            }
            search.fetchFrom((int) holder);
            if (node == root) {
                search.countSecondTierHit();
            }
        }

        @Override
        public void onStored(int proxy, Request request) {
            for (int node : above(proxy)) {
                SignatureQueue table = tableOf(node);
                table.put(request.high(), request.low(), proxy);
                if (table.count() > tableSize) {
                    table.removeOldest();
                }
            }
        }

        @Override
        public void onLost(int proxy, long high, long low, Post post) {
            for (int node : above(proxy)) {
                if (named(node, high, low) == proxy) {
                    tableOf(node).remove(high, low);
                    post.update(proxy, node, UPDATE_BYTES);
                }
            }
        }

        private long named(int node, long high, long low) {
            return tableOf(node).get(high, low);
        }

        private SignatureQueue tableOf(int node) {
            return tables.get(node - fleet.size());
        }

        private int upperOf(int proxy) {
            return fleet.size() + fleet.groupOf(proxy);
        }

        private int[] above(int proxy) {
            return hasRoot() ? new int[] {upperOf(proxy), root} : new int[] {upperOf(proxy)};
        }

        @Override
        public void save(LongConsumer out) {
            tables.forEach(table -> table.save(out));
        }

        @Override
        public void load(LongSupplier in) {
            tables.forEach(table -> table.load(in));
        }
    }

    private boolean hasRoot() {
        return fleet.groupCount() > 1;
    }

    @Override
    public Coupling coupling() {
        return Coupling.STATEFUL;
    }

    @Override
    public List<Node> nodes() {
        return Node.tree("upper", fleet, hasRoot());
    }
}
