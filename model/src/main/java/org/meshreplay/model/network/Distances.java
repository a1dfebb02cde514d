package org.meshreplay.model.network;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.fleet.ProxySet;

/** The times between the nodes of one scenario: its proxies, and then its scheme's own nodes. */
public final class Distances {
    private static final int MOST_PROXIES_REMEMBERED = 512;

    private final Network network;
    private final Fleet fleet;
    private final int[] groups;
    private final @Nullable Links links;

    /** Round trips between proxies plus one, once they have been worked out. */
    private final long[] remembered;

    public Distances(Network network, Fleet fleet, List<Node> nodes) {
        this.network = network;
        this.fleet = fleet;
        links = network.links();
        groups = IntStream.concat(
                        IntStream.range(0, fleet.size()).map(fleet::groupOf),
                        nodes.stream().mapToInt(Node::group))
                .toArray();
        remembered = new long
                [links instanceof GaussianLinks && fleet.size() <= MOST_PROXIES_REMEMBERED
                        ? fleet.size() * fleet.size()
                        : 0];
    }

    public int nodeCount() {
        return groups.length;
    }

    int groupOf(int node) {
        return groups[node];
    }

    public boolean inOneGroup(int node, int other) {
        return groups[node] == groups[other];
    }

    /** How many of {@code proxies} are outside the group of {@code node}. */
    public int outsideGroup(int node, ProxySet proxies) {
        return fleet.groupCount() == 1 ? 0 : proxies.size() - proxies.countIn(fleet.members(groups[node]));
    }

    public long roundTrip(int from, int to) {
        if (links == null || Math.max(from, to) >= fleet.size()) {
            return link(from, to).roundTrip();
        }
        if (remembered.length == 0) {
            return links.roundTripMicros(from, to);
        }
        int pair = from * fleet.size() + to;
        if (remembered[pair] == 0) {
            remembered[pair] = links.roundTripMicros(from, to) + 1;
        }
        return remembered[pair] - 1;
    }

    /** What a fetch of {@code bytes} takes beyond its round trip. */
    public long transfer(int from, int to, long bytes) {
        long perKib = link(from, to).perKib();
        boolean paired = links != null && Math.max(from, to) < fleet.size();
        return Network.Link.transfer(bytes, paired ? requireNonNull(links).microsPerKib(from, to, perKib) : perKib);
    }

    /** The one of {@code proxies} with the lowest round trip, and then the lowest number; or {@link ProxySet#NONE}. */
    public int nearest(int from, ProxySet proxies) {
        if (links == null && network.near().roundTrip() < network.far().roundTrip()) {
            int inGroup = proxies.firstIn(fleet.members(groups[from]));
            return inGroup == ProxySet.NONE ? proxies.first() : inGroup;
        }
        int nearest = ProxySet.NONE;
        long shortest = Long.MAX_VALUE;
        for (int proxy = proxies.first(); proxy != ProxySet.NONE; proxy = proxies.after(proxy)) {
            long roundTrip = roundTrip(from, proxy);
            if (roundTrip < shortest) {
                shortest = roundTrip;
                nearest = proxy;
            }
        }
        return nearest;
    }

    /** The longest round trip to any of {@code proxies}; 0 if there are none. */
    public long longest(int from, ProxySet proxies) {
        if (links == null) {
            long inside = proxies.intersects(fleet.members(groups[from]))
                    ? network.near().roundTrip()
                    : 0;
            return Math.max(
                    inside, outsideGroup(from, proxies) > 0 ? network.far().roundTrip() : 0);
        }
        long longest = 0;
        for (int proxy = proxies.first(); proxy != ProxySet.NONE; proxy = proxies.after(proxy)) {
            longest = Math.max(longest, roundTrip(from, proxy));
        }
        return longest;
    }

    private Network.Link link(int from, int to) {
        return inOneGroup(from, to) ? network.near() : network.far();
    }
}
