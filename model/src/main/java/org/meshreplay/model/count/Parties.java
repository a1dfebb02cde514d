package org.meshreplay.model.count;

import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.Node;

/**
 * Between whom a scenario's traffic is counted: its nodes, or in a large fleet its groups and the scheme's own nodes.
 * Parties are numbered in that order.
 */
@Internal
public final class Parties {
    /** The pairs grow with the square of the fleet, and all of them are sent on after each slice. */
    public static final int MOST_PROXIES = 64;

    private final Fleet fleet;
    private final List<Node> nodes;

    public Parties(Fleet fleet, List<Node> nodes) {
        this.fleet = fleet;
        this.nodes = nodes;
    }

    public boolean areGroups() {
        return fleet.size() > MOST_PROXIES;
    }

    public List<String> names() {
        return Stream.concat(
                        (areGroups() ? fleet.groupNames() : fleet.names()).stream(),
                        nodes.stream().map(Node::name))
                .toList();
    }

    Fleet fleet() {
        return fleet;
    }

    int nodeCount() {
        return fleet.size() + nodes.size();
    }

    int count() {
        return areGroups() ? fleet.groupCount() + nodes.size() : nodeCount();
    }

    int of(int node) {
        if (!areGroups()) {
            return node;
        }
        return node < fleet.size() ? fleet.groupOf(node) : fleet.groupCount() + node - fleet.size();
    }
}
