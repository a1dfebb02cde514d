package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.Preloads;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.request.Request;

/** Golomb summaries as their receivers decode them: each sender's set, and one table from each slot to its senders. */
final class PublishedFingerprints implements PublishedSummaries {
    private static final int PRELOADED = 128;

    /** The senders whose slots are below one limit: for each slot, the words of a {@link ProxySet} of those that have it. */
    private record Table(long slots, SlotWords senders) {}

    private final Table[] tables;
    private final SlotWords[] tableOf;
    private final SortedSlots[] sets;

    PublishedFingerprints(long[] slotsOf) {
        Map<Long, Table> byLimit = new HashMap<>();
        tableOf = Arrays.stream(slotsOf)
                .mapToObj(slots -> byLimit.computeIfAbsent(slots, limit -> new Table(limit, new SlotWords())).senders)
                .toArray(SlotWords[]::new);
        tables = byLimit.values().toArray(Table[]::new);
        sets = Stream.generate(SortedSlots::new).limit(slotsOf.length).toArray(SortedSlots[]::new);
    }

    @Override
    public void apply(Updates updates, int update) {
        int sender = updates.sender(update);
        GolombUpdate decoded = GolombUpdate.read(updates.buffer(), updates.messageStart(update));
        SortedSlots set = sets[sender];

        if (decoded.whole()) {
            long[] old = set.toArray();
            change(sender, without(old, decoded.added()), false);
            change(sender, without(decoded.added(), old), true);
            set.replace(decoded.added());
        } else {
            change(sender, set.at(decoded.removedRanks()), false);
            change(sender, decoded.added(), true);
            set.change(decoded.removedRanks(), decoded.added());
        }
    }

    @Override
    public void candidates(Request request, ProxySet into) {
        into.clear();
        for (Table table : tables) {
            table.senders.addAllTo(Long.remainderUnsigned(request.high(), table.slots), into.words());
        }
    }

    @Override
    public long preload(long high, long low) {
        return tables[0].senders.preload(Long.remainderUnsigned(high, tables[0].slots));
    }

    @Override
    public long heapBytes() {
        return Arrays.stream(tables)
                        .mapToLong(table -> table.senders.heapBytes())
                        .sum()
                + Arrays.stream(sets).mapToLong(SortedSlots::heapBytes).sum();
    }

    @Override
    public void save(LongConsumer out) {
        Arrays.stream(sets).forEach(set -> set.save(out));
    }

    @Override
    public void load(LongSupplier in) {
        for (int sender = 0; sender < sets.length; sender++) {
            sets[sender].load(in);
            change(sender, sets[sender].toArray(), true);
        }
    }

    private void change(int sender, long[] changed, boolean present) {
        SlotWords table = tableOf[sender];
        int word = sender / Long.SIZE;
        for (int from = 0; from < changed.length; from += PRELOADED) {
            int to = Math.min(changed.length, from + PRELOADED);
            long sum = 0;
            for (int i = from; i < to; i++) {
                sum += table.preload(changed[i]);
            }
            Preloads.keep(sum);
            for (int i = from; i < to; i++) {
                int place = table.find(changed[i], word);
                long senders = table.valueAt(place);
                table.set(place, changed[i], word, present ? senders | 1L << sender : senders & ~(1L << sender));
            }
        }
    }

    /** Both are rising. */
    private static long[] without(long[] slots, long[] others) {
        LongArrayList left = new LongArrayList();
        int other = 0;
        for (long slot : slots) {
            while (other < others.length && others[other] < slot) {
                other++;
            }
            if (other == others.length || others[other] != slot) {
                left.add(slot);
            }
        }
        return left.toLongArray();
    }
}
