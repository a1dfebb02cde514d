package org.meshreplay.connectors.assign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Spelling;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.option.Values;

/** The keys of a study's {@code proxies} section. */
public final class ProxyOptions {
    private enum Assign {
        SOURCE,
        CLIENT,
        ROUND_ROBIN,
        SUBNET,
        MAP
    }

    private static final Option<Assign> ASSIGN =
            new Option<>("assign", ValueType.choice(Assign.class), "source", "How a request finds its proxy.");
    private static final Option<Integer> COUNT = new Option<>(
            "count",
            Values.count(1, Fleet.MOST_PROXIES),
            null,
            "The number of proxies, for `assign: client`, `round-robin` or `subnet`.");

    public static final Option<Object> GROUPS = new Option<>(
            "groups",
            new ValueType<>(
                    ValueType.Shape.SCALAR_OR_MAP,
                    "a number, a prefix such as /24, or a map from each group's name to its proxies",
                    List.of(),
                    ProxyOptions::parseGroups),
            "1",
            "A number of even groups; or the proxies that share an address prefix; or named groups.");

    public static final List<Option<?>> ALL = List.of(
            ASSIGN,
            COUNT,
            BySource.NAMES,
            BySource.SPLIT,
            BySubnet.PREFIX,
            BySubnet.PREFIX_V6,
            ByRanges.RANGES,
            ByRanges.OTHERS,
            GROUPS);

    private ProxyOptions() {}

    /** Reads every key but {@link #GROUPS}, and refuses those that do not apply. */
    public static Assignment assignment(Options options) {
        Assign assign = options.get(ASSIGN);
        Assignment assignment =
                switch (assign) {
                    case SOURCE -> new BySource(options);
                    case CLIENT -> new ByClient(options.get(COUNT));
                    case ROUND_ROBIN -> new RoundRobin(options.get(COUNT));
                    case SUBNET -> new BySubnet(options, options.find(COUNT));
                    case MAP -> ByRanges.read(options);
                };
        if (assign == Assign.SOURCE && options.hasOwn(COUNT)) {
            throw options.error(
                    COUNT,
                    "`count` does not apply to `assign: source`, whose proxies are the trace's own",
                    "Add `assign: client` or `assign: round-robin`, or list the proxies under `names`.");
        }
        options.get(GROUPS);
        options.refuseUnread("`assign: " + Spelling.of(assign) + "`");
        return assignment;
    }

    public static Fleet fleet(Options options, Roster roster) {
        Object groups = options.get(GROUPS);
        if (groups instanceof Integer count) {
            if (count > roster.names().size()) {
                throw options.error(
                        GROUPS,
                        roster.names().size() + " proxies cannot fill " + count + " groups",
                        "Use fewer groups.");
            }
            return Fleet.inEvenGroups(roster.names(), count, roster.addresses());
        }
        return groups instanceof Map<?, ?> named
                ? named(options, roster, named)
                : byPrefix(options, roster, prefixIn(groups.toString()));
    }

    private static Object parseGroups(Object written) {
        if (written instanceof Map<?, ?>) {
            return Values.TEXT.list().byName().parse(written);
        }
        String text = Values.TEXT.parse(written);
        return text.startsWith("/")
                ? "/" + prefixIn(text)
                : Values.count(1, Fleet.MOST_PROXIES).parse(text);
    }

    private static int prefixIn(String text) {
        return Values.count(0, Integer.SIZE).parse(text.substring(1));
    }

    private static Fleet named(Options options, Roster roster, Map<?, ?> named) {
        Fleet ungrouped = Fleet.inEvenGroups(roster.names(), 1, roster.addresses());
        int[] groups = new int[ungrouped.size()];
        Arrays.fill(groups, -1);
        List<String> groupNames = new ArrayList<>();
        named.forEach((group, members) -> {
            if (((List<?>) members).isEmpty()) {
                throw options.error(GROUPS, "the group `" + group + "` is empty", "Remove it.");
            }
            for (Object member : (List<?>) members) {
                int proxy = ungrouped.numberOf(member.toString(), options, GROUPS);
                if (groups[proxy] >= 0) {
                    throw options.error(GROUPS, "`" + member + "` is listed twice", "Put each proxy in one group.");
                }
                groups[proxy] = groupNames.size();
            }
            groupNames.add(group.toString());
        });
        IntStream.range(0, groups.length)
                .filter(proxy -> groups[proxy] < 0)
                .findFirst()
                .ifPresent(proxy -> {
                    throw options.error(
                            GROUPS,
                            "`" + roster.names().get(proxy) + "` is in no group",
                            "Put each proxy in one group.");
                });
        return new Fleet(roster.names(), groupNames, groups, roster.addresses());
    }

    private static Fleet byPrefix(Options options, Roster roster, int prefix) {
        if (roster.addresses().length == 0) {
            throw options.error(
                    GROUPS,
                    "these proxies have no IPv4 addresses to group them by",
                    "Assign the clients by subnet or by a map of IPv4 ranges.");
        }
        long[] masked = Arrays.stream(roster.addresses())
                .map(address -> address & (-1L << (Integer.SIZE - prefix)))
                .toArray();
        long[] distinct = Arrays.stream(masked).distinct().sorted().toArray();
        List<String> names = Arrays.stream(distinct)
                .mapToObj(network -> (network >> 24) + "." + ((network >> 16) & 255) + "." + ((network >> 8) & 255)
                        + "." + (network & 255) + "/" + prefix)
                .toList();
        return new Fleet(
                roster.names(),
                names,
                Arrays.stream(masked)
                        .mapToInt(network -> Arrays.binarySearch(distinct, network))
                        .toArray(),
                roster.addresses());
    }
}
