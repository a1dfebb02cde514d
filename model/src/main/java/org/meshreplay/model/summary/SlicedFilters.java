package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/** The published Bloom filters of a fleet, in one {@link SlicedTable} for each size of filter. */
public final class SlicedFilters implements PublishedSummaries {
    private record Table(SlicedTable filters, int[] proxies) {}

    private final Table[] tables;
    private final int[] tableOf;
    private final int[] filterOf;
    private final ProxySet matching;

    /** Whether one table has every proxy, so that its filters' numbers are the proxies'. */
    private final boolean uniform;

    public SlicedFilters(List<BloomShape> shapes, int[] members) {
        SortedMap<Integer, IntArrayList> bySize = new TreeMap<>();
        for (int proxy : members) {
            bySize.computeIfAbsent(shapes.get(proxy).bits(), bits -> new IntArrayList())
                    .add(proxy);
        }
        tables = bySize.values().stream()
                .map(proxies ->
                        new Table(new SlicedTable(shapes.get(proxies.getInt(0)), proxies.size()), proxies.toIntArray()))
                .toArray(Table[]::new);
        tableOf = new int[shapes.size()];
        filterOf = new int[shapes.size()];
        for (int table = 0; table < tables.length; table++) {
            for (int filter = 0; filter < tables[table].proxies.length; filter++) {
                tableOf[tables[table].proxies[filter]] = table;
                filterOf[tables[table].proxies[filter]] = filter;
            }
        }
        matching = new ProxySet(shapes.size());
        uniform = tables.length == 1 && members.length == shapes.size();
    }

    @Override
    public void apply(Updates updates, int update) {
        int sender = updates.sender(update);
        tables[tableOf[sender]].filters.apply(filterOf[sender], updates.bytes(), updates.messageStart(update));
    }

    @Override
    public void candidates(Request request, ProxySet into) {
        if (uniform) {
            tables[0].filters.matches(request.high(), request.low(), into.words());
            return;
        }
        into.clear();
        for (Table table : tables) {
            table.filters.matches(
                    request.high(), request.low(), matching.clear().words());
            for (int filter = matching.first(); filter != ProxySet.NONE; filter = matching.after(filter)) {
                into.add(table.proxies[filter]);
            }
        }
    }

    /** Where sizes differ, a few peers are in a few of many tables. */
    @Override
    public void candidates(Request request, ProxySet wanted, ProxySet into) {
        if (uniform || wanted.size() >= tables.length) {
            candidates(request, into);
            return;
        }
        into.clear();
        for (int proxy = wanted.first(); proxy != ProxySet.NONE; proxy = wanted.after(proxy)) {
            tables[tableOf[proxy]].filters.matches(request.high(), request.low(), matching.words());
            if (matching.contains(filterOf[proxy])) {
                into.add(proxy);
            }
        }
    }

    @Override
    public long preload(long high, long low) {
        return uniform ? tables[0].filters.preload(high, low) : 0;
    }

    @Override
    public long heapBytes() {
        return Arrays.stream(tables)
                .mapToLong(table -> table.filters.heapBytes())
                .sum();
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(tables).forEach(table -> table.filters.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        Arrays.stream(tables).forEach(table -> table.filters.load(in));
    }
}
