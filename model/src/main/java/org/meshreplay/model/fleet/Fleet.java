package org.meshreplay.model.fleet;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Spelling;

/** The proxies of a scenario, numbered from 0, and their groups. */
public final class Fleet implements Serializable {
    public static final int MOST_PROXIES = 20_000;

    private final List<String> names;
    private final List<String> groupNames;
    private final int[] groups;
    private final long[] addresses;
    private final ProxySet all;
    private final ProxySet[] members;
    private transient @Nullable Map<String, Integer> numbers;

    /**
     * Describes a fleet.
     *
     * @param groups each proxy's group; no group is empty
     * @param addresses each proxy's IPv4 address, or nothing if proxies have none
     */
    public Fleet(List<String> names, List<String> groupNames, int[] groups, long[] addresses) {
        this.names = List.copyOf(names);
        this.groupNames = List.copyOf(groupNames);
        this.groups = groups.clone();
        this.addresses = addresses.clone();
        all = newSet();
        members = new ProxySet[groupNames.size()];
        Arrays.setAll(members, group -> newSet());
        for (int proxy = 0; proxy < groups.length; proxy++) {
            all.add(proxy);
            members[groups[proxy]].add(proxy);
        }
    }

    /** A fleet whose proxies fall into {@code groupCount} runs of about equal length. */
    public static Fleet inEvenGroups(List<String> names, int groupCount, long[] addresses) {
        int[] groups = IntStream.range(0, names.size())
                .map(proxy -> proxy * groupCount / names.size())
                .toArray();
        return new Fleet(names, numbered(groupCount), groups, addresses);
    }

    /** The names "0", "1" and so on. */
    public static List<String> numbered(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    public int size() {
        return names.size();
    }

    public List<String> names() {
        return names;
    }

    public List<String> groupNames() {
        return groupNames;
    }

    public int groupCount() {
        return members.length;
    }

    public int groupOf(int proxy) {
        return groups[proxy];
    }

    public long[] addresses() {
        return addresses.clone();
    }

    /** Every proxy. The caller must not change the set. */
    public ProxySet all() {
        return all;
    }

    /** The proxies of a group. The caller must not change the set. */
    public ProxySet members(int group) {
        return members[group];
    }

    public ProxySet newSet() {
        return new ProxySet(size());
    }

    /** The number of the proxy that {@code option} names. */
    public int numberOf(String name, Options options, Option<?> option) {
        if (numbers == null) {
            numbers = IntStream.range(0, size()).boxed().collect(Collectors.toMap(names::get, proxy -> proxy));
        }
        Integer number = numbers.get(name);
        if (number == null) {
            throw options.error(
                    option,
                    "there is no proxy `" + name + "`",
                    "The nearest name is `" + Spelling.nearest(name, names).orElseThrow() + "`.");
        }
        return number;
    }
}
