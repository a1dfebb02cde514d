package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.meshreplay.model.Mix;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.SetTable;
import org.meshreplay.model.request.Request;

/** Golomb summaries as their receivers decode them: each sender's set, and one table from each slot to its senders. */
final class PublishedFingerprints implements PublishedSummaries {
    private static final int PRELOADED = 256;

    /** By proxy: what its slots are below. */
    private final long[] slotsOf;

    private final long[] distinctSlots;
    private final SortedSlots[] sets;
    private final SetTable table;
    private final long[] keys = new long[PRELOADED];

    PublishedFingerprints(long[] slotsOf) {
        this.slotsOf = slotsOf;
        distinctSlots = Arrays.stream(slotsOf).distinct().toArray();
        sets = Stream.generate(SortedSlots::new).limit(slotsOf.length).toArray(SortedSlots[]::new);
        table = new SetTable(slotsOf.length, 0);
    }

    @Override
    public void apply(Updates updates, int update) {
        int sender = updates.sender(update);
        GolombUpdate decoded = GolombUpdate.read(updates.buffer(), updates.messageStart(update));
        SortedSlots set = sets[sender];
        long[] held = set.array();
        if (decoded.whole()) {
            long[] old = Arrays.copyOf(held, set.count());
            change(sender, without(old, decoded.added()), false);
            change(sender, without(decoded.added(), old), true);
            set.replace(decoded.added());
        } else {
            change(
                    sender,
                    Arrays.stream(decoded.removedRanks())
                            .map(rank -> held[(int) rank])
                            .toArray(),
                    false);
            change(sender, decoded.added(), true);
            set.change(decoded.removedRanks(), decoded.added());
        }
    }

    @Override
    public void candidates(Request request, ProxySet into) {
        into.clear();
        for (long slots : distinctSlots) {
            int row = table.find(keyOf(Long.remainderUnsigned(request.high(), slots)), slots);
            if (row != SetTable.NONE) {
                table.addAllTo(row, into);
            }
        }
    }

    @Override
    public long preload(long high, long low) {
        return table.preload(keyOf(Long.remainderUnsigned(high, distinctSlots[0])));
    }

    @Override
    public long heapBytes() {
        return table.heapBytes()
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
            change(sender, sets[sender].array(), true);
        }
    }

    private void change(int sender, long[] changed, boolean present) {
        for (int from = 0; from < changed.length; from += PRELOADED) {
            int count = Math.min(PRELOADED, changed.length - from);
            for (int i = 0; i < count; i++) {
                keys[i] = keyOf(changed[from + i]);
            }
            table.preload(keys, 0, count);
            for (int i = 0; i < count; i++) {
                if (present) {
                    int row = table.find(keys[i], slotsOf[sender]);
                    table.add(row == SetTable.NONE ? table.addRow(keys[i], slotsOf[sender]) : row, sender);
                } else {
                    table.remove(keys[i], slotsOf[sender], sender);
                }
            }
        }
    }

    /** Mixing loses nothing, and spreads small numbers over the table. */
    private static long keyOf(long slot) {
        return Mix.mix(slot);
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
