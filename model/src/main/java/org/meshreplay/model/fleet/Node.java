package org.meshreplay.model.fleet;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A node that a scheme adds to the proxies, such as a parent or an index. One that serves all groups is in group 0. */
public record Node(String name, int group) implements Serializable {
    /** One node for each group, named after its role and group. */
    public static List<Node> perGroup(String role, Fleet fleet) {
        return IntStream.range(0, fleet.groupCount())
                .mapToObj(group -> new Node(role + " " + fleet.groupNames().get(group), group))
                .toList();
    }

    /** One node for each group, and then one above them if {@code withRoot}. */
    public static List<Node> tree(String role, Fleet fleet, boolean withRoot) {
        return Stream.concat(perGroup(role, fleet).stream(), withRoot ? Stream.of(new Node("root", 0)) : Stream.empty())
                .toList();
    }
}
