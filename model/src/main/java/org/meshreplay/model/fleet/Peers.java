package org.meshreplay.model.fleet;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Mix;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** Whom each proxy may ask, and so who receives its summary. */
public final class Peers implements Serializable {
    private static final Option<Object> PEERS = new Option<>(
            "peers",
            new ValueType<>(
                    ValueType.Shape.SCALAR_OR_MAP,
                    "all, group, a number, or a map from each proxy to its peers",
                    List.of(),
                    Peers::parse),
            "all",
            "Whom a proxy may ask: all, its group, a number of others chosen by `seed`, or those listed for it.");
    public static final Option<Long> SEED =
            new Option<>("seed", Values.SEED, "1", "Seeds the scheme's random choices.");
    public static final List<Option<?>> OPTIONS = List.of(PEERS, SEED);

    private final Fleet fleet;
    private final boolean groupOnly;

    /** Null if peers are all the others, or the others in the group. */
    private final int @Nullable [][] asked;

    private final int @Nullable [][] askers;

    private Peers(Fleet fleet, boolean groupOnly, int @Nullable [][] asked) {
        this.fleet = fleet;
        this.groupOnly = groupOnly;
        this.asked = asked;
        this.askers = asked == null ? null : invert(asked);
    }

    public static Peers all(Fleet fleet) {
        return new Peers(fleet, false, null);
    }

    public static Peers group(Fleet fleet) {
        return new Peers(fleet, true, null);
    }

    public static Peers read(Options options, Fleet fleet) {
        Object given = options.get(PEERS);
        if (given instanceof Integer count) {
            if (count >= fleet.size()) {
                throw options.error(
                        PEERS,
                        "a fleet of " + fleet.size() + " has no " + count + " other proxies",
                        "Use a smaller number, or all.");
            }
            long seed = Mix.mix(options.get(SEED));
            return new Peers(
                    fleet,
                    false,
                    IntStream.range(0, fleet.size())
                            .mapToObj(proxy -> chosen(proxy, count, seed, fleet))
                            .toArray(int[][]::new));
        }
        return given instanceof Map<?, ?> lists
                ? listed(lists, options, fleet)
                : new Peers(fleet, given.equals("group"), null);
    }

    /** Fills {@code into} with the peers of {@code proxy}. */
    public ProxySet of(int proxy, ProxySet into) {
        return fill(asked, proxy, into);
    }

    /** Fills {@code into} with those that have {@code proxy} as a peer. */
    public ProxySet askersOf(int proxy, ProxySet into) {
        return fill(askers, proxy, into);
    }

    /** For each proxy, the number of its island: no peer relation leads from one island to another. */
    public int[] islands() {
        int[] islands = new int[fleet.size()];
        Arrays.fill(islands, -1);
        int count = 0;
        ProxySet unreached = fleet.newSet().copy(fleet.all());
        ProxySet next = fleet.newSet();
        for (int start = unreached.first(); start != ProxySet.NONE; start = unreached.first()) {
            IntArrayList open = IntArrayList.of(start);
            unreached.remove(start);
            while (!open.isEmpty()) {
                int proxy = open.popInt();
                islands[proxy] = count;
                reach(of(proxy, next), unreached, open);
                reach(askersOf(proxy, next), unreached, open);
            }
            count++;
        }
        return islands;
    }

    private static void reach(ProxySet next, ProxySet unreached, IntArrayList open) {
        for (int proxy : next.retain(unreached).toArray()) {
            unreached.remove(proxy);
            open.add(proxy);
        }
    }

    private ProxySet fill(int @Nullable [][] lists, int proxy, ProxySet into) {
        if (lists == null) {
            return into.copy(groupOnly ? fleet.members(fleet.groupOf(proxy)) : fleet.all())
                    .remove(proxy);
        }
        into.clear();
        for (int other : lists[proxy]) {
            into.add(other);
        }
        return into;
    }

    private static Object parse(Object written) {
        if (written instanceof Map<?, ?>) {
            return Values.TEXT.list().byName().parse(written);
        }
        String text = Values.TEXT.parse(written);
        return text.equals("all") || text.equals("group")
                ? text
                : Values.count(0, Fleet.MOST_PROXIES).parse(text);
    }

    private static int[] chosen(int proxy, int count, long mixedSeed, Fleet fleet) {
        long[] scores = new long[fleet.size()];
        // Adding the sign bit makes signed order the unsigned one.
        Arrays.setAll(scores, other -> Mix.mix(mixedSeed + ((long) proxy << 32) + other) + Long.MIN_VALUE);
        PriorityQueue<Integer> lowest = new PriorityQueue<>(
                Comparator.<Integer>comparingLong(other -> scores[other]).reversed());
        for (int other = 0; other < scores.length && count > 0; other++) {
            if (other != proxy && (lowest.size() < count || scores[other] < scores[lowest.element()])) {
                lowest.add(other);
                if (lowest.size() > count) {
                    lowest.remove();
                }
            }
        }
        return lowest.stream().mapToInt(Integer::intValue).toArray();
    }

    private static Peers listed(Map<?, ?> lists, Options options, Fleet fleet) {
        int[][] asked = new int[fleet.size()][0];
        lists.forEach((name, peers) -> {
            int proxy = fleet.numberOf(name.toString(), options, PEERS);
            asked[proxy] = ((List<?>) peers)
                    .stream()
                            .mapToInt(peer -> fleet.numberOf(peer.toString(), options, PEERS))
                            .toArray();
            if (Arrays.stream(asked[proxy]).anyMatch(peer -> peer == proxy)) {
                throw options.error(PEERS, "`" + name + "` is listed as its own peer", "List only other proxies.");
            }
        });
        return new Peers(fleet, false, asked);
    }

    private static int[][] invert(int[][] asked) {
        IntArrayList[] askers = new IntArrayList[asked.length];
        Arrays.setAll(askers, proxy -> new IntArrayList());
        for (int proxy = 0; proxy < asked.length; proxy++) {
            for (int peer : asked[proxy]) {
                askers[peer].add(proxy);
            }
        }
        return Arrays.stream(askers).map(IntArrayList::toIntArray).toArray(int[][]::new);
    }
}
