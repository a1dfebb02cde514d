package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.meshreplay.model.Persistent;

/** A set of fingerprints, one slot for each object, whose updates are Golomb-coded close to their entropy. */
final class GolombSummary implements Summary {
    private static final int CHANGES_PER_PACKET = 90;

    private final long slots;
    private final SortedSlots published = new SortedSlots();

    private final Long2IntOpenHashMap copiesBySlot = new Long2IntOpenHashMap();

    /** The slots whose presence differs from the published set: 1 if they are new, and -1 if they are gone. */
    private Long2IntOpenHashMap changes = new Long2IntOpenHashMap();

    private long heldBytes = -1;

    GolombSummary(long slots) {
        this.slots = slots;
    }

    @Override
    public void add(long high, long low, long host) {
        long slot = Long.remainderUnsigned(high, slots);
        if (copiesBySlot.addTo(slot, 1) == 0) {
            flip(slot, 1);
        }
    }

    @Override
    public void remove(long high, long low, long host) {
        long slot = Long.remainderUnsigned(high, slots);
        int copies = copiesBySlot.remove(slot);
        if (copies == 1) {
            flip(slot, -1);
        } else {
            copiesBySlot.put(slot, copies - 1);
        }
    }

    @Override
    public long preload(long high, long low) {
        return copiesBySlot.get(Long.remainderUnsigned(high, slots));
    }

    @Override
    public boolean preloadAll(int count) {
        return false;
    }

    @Override
    public int changed() {
        return changes.size();
    }

    @Override
    public int changesPerPacket() {
        return CHANGES_PER_PACKET;
    }

    /** Takes the changes as published, and returns the smaller of their delta and the whole, or always the whole. */
    GolombUpdate publish(boolean alwaysWhole) {
        GolombUpdate delta =
                new GolombUpdate(false, slots, published.count(), published.ranksOf(changedBy(-1)), changedBy(1));
        published.change(delta.removedRanks(), delta.added());
        changes = new Long2IntOpenHashMap(changes.size());
        heldBytes = -1;
        boolean whole = alwaysWhole
                || (GolombUpdate.bytesFor(RiceCode.leastBits(published.count(), slots)) < delta.bytes()
                        && GolombUpdate.HEADER_BYTES + heldBytes() < delta.bytes());
        return whole ? whole() : delta;
    }

    GolombUpdate whole() {
        return GolombUpdate.whole(slots, Arrays.copyOf(published.array(), published.count()));
    }

    /** A receiver can keep the set as it is coded. */
    @Override
    public long heldBytes() {
        if (heldBytes < 0) {
            heldBytes = (RiceCode.bits(published.array(), published.count(), slots) + 7) / Byte.SIZE;
        }
        return heldBytes;
    }

    /** The published set, for its ranks, and a byte for each slot's count. */
    @Override
    public long ownBytes() {
        return heldBytes() + copiesBySlot.size();
    }

    @Override
    public long heapBytes() {
        return published.heapBytes() + 24L * (copiesBySlot.size() + changes.size());
    }

    @Override
    public void save(LongConsumer out) {
        published.save(out);
        for (Long2IntOpenHashMap map : List.of(copiesBySlot, changes)) {
            out.accept(map.size());
            map.long2IntEntrySet().fastForEach(entry -> {
                out.accept(entry.getLongKey());
                out.accept(entry.getIntValue());
            });
        }
    }

    @Override
    public void load(LongSupplier in) {
        published.load(in);
        for (Long2IntOpenHashMap map : List.of(copiesBySlot, changes)) {
            int size = Persistent.readInt(in);
            map.ensureCapacity(size);
            IntStream.range(0, size).forEach(entry -> map.put(in.getAsLong(), Persistent.readInt(in)));
        }
    }

    private void flip(long slot, int step) {
        if (changes.addTo(slot, step) != 0) {
            changes.remove(slot);
        }
    }

    private long[] changedBy(int step) {
        LongArrayList found = new LongArrayList(changes.size());
        changes.long2IntEntrySet().fastForEach(entry -> {
            if (entry.getIntValue() == step) {
                found.add(entry.getLongKey());
            }
        });
        long[] rising = found.toLongArray();
        Arrays.sort(rising);
        return rising;
    }
}
