package org.meshreplay.connectors.assign;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.AddressRange;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;

/**
 * Each proxy serves the clients in its ranges of addresses.
 *
 * @param ranges by their first address
 * @param others the proxy of all other clients, or {@link #NOWHERE}
 */
record ByRanges(List<String> names, long[] addresses, NavigableMap<Address, Served> ranges, int others)
        implements Assignment, Assigner {
    record Served(AddressRange range, int proxy) implements Serializable {}

    static final Option<Map<String, List<AddressRange>>> RANGES = new Option<>(
            "ranges",
            AddressRange.TYPE.list().byName(),
            null,
            "With `assign: map`, each proxy's name and the addresses of its clients.");
    static final Option<String> OTHERS = new Option<>(
            "others", Values.TEXT, null, "The proxy of clients in none of the ranges; without it they are rejected.");

    static ByRanges read(Options options) {
        SortedMap<String, List<AddressRange>> given = new TreeMap<>(options.get(RANGES));
        Optional<String> others = options.find(OTHERS);
        others.ifPresent(name -> given.putIfAbsent(name, List.of()));
        if (given.isEmpty()) {
            throw options.error(RANGES, "the map is empty", "Give each proxy's ranges, as in {north: [10.1.0.0/16]}.");
        }
        Roster.requireFewEnough(given.size(), options.place());
        List<String> names = List.copyOf(given.keySet());
        List<Served> sorted = IntStream.range(0, names.size())
                .boxed()
                .flatMap(proxy ->
                        requireNonNull(given.get(names.get(proxy))).stream().map(range -> new Served(range, proxy)))
                .sorted(Comparator.comparing(served -> served.range.first()))
                .toList();
        NavigableMap<Address, Served> ranges = new TreeMap<>();
        for (Served next : sorted) {
            AddressRange last = ranges.isEmpty() ? null : ranges.lastEntry().getValue().range;
            if (last != null && last.contains(next.range.first())) {
                throw options.error(
                        RANGES, last + " and " + next.range + " overlap", "Give each address to one proxy.");
            }
            ranges.put(next.range.first(), next);
        }
        List<Address> firsts = given.values().stream()
                .filter(own -> !own.isEmpty())
                .map(own -> own.get(0).first())
                .toList();
        return new ByRanges(
                names,
                firsts.size() == names.size() ? Roster.ipv4(firsts) : new long[0],
                ranges,
                others.map(names::indexOf).orElse(NOWHERE));
    }

    @Override
    public Roster roster() {
        return new Roster(names, addresses, this, new int[0]);
    }

    @Override
    public Rule start() {
        return (record, input, position) -> {
            Address client = Address.parse(record.client);
            if (client == null) {
                return others;
            }
            Map.Entry<Address, Served> before = ranges.floorEntry(client);
            return before != null && before.getValue().range.contains(client) ? before.getValue().proxy : others;
        };
    }
}
