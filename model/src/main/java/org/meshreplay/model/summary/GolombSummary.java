package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.RadixSort;

/**
 * A set of fingerprints, one slot for each object, whose updates are Golomb-coded close to their entropy. Gains and losses are
 * only noted as they come. They are sorted and set against the published set when that is needed, in one sweep through it.
 */
final class GolombSummary implements Summary {
    private static final int CHANGES_PER_PACKET = 90;
    private static final int LEAST_NOTES = 1024;

    /** How the notes change the published set. Ranks and places are in the set as it is. */
    private record Changes(LongArrayList removedRanks, LongArrayList added, LongArrayList addedPlaces) {
        int count() {
            return removedRanks.size() + added.size();
        }
    }

    private final long slots;
    private final SortedSlots published = new SortedSlots();

    /** For the few published slots that had more than one copy, how many more. */
    private final Long2IntOpenHashMap furtherCopies = new Long2IntOpenHashMap();

    /** Since the last publication: twice the slot of each lost copy, and one more than that for each gained one. */
    private final LongArrayList notes = new LongArrayList();

    // As they were when the changes were last worked out.
    private int notesCompared;
    private int changed;
    private int present;

    private long heldBytes = -1;

    GolombSummary(long slots) {
        this.slots = slots;
    }

    @Override
    public void add(long high, long low, long host) {
        note(2 * Long.remainderUnsigned(high, slots) + 1);
    }

    @Override
    public void remove(long high, long low, long host) {
        note(2 * Long.remainderUnsigned(high, slots));
    }

    @Override
    public int changed() {
        if (notes.size() > notesCompared) {
            compare(false);
        }
        return changed;
    }

    /** Each note changes at most one slot. */
    @Override
    public boolean fillsPacket() {
        return changed + notes.size() - notesCompared >= CHANGES_PER_PACKET && changed() >= CHANGES_PER_PACKET;
    }

    @Override
    public int changesPerPacket() {
        return CHANGES_PER_PACKET;
    }

    /**
     * Takes the changes as published, and returns the smaller of their delta and the whole, or always the whole. Returns null
     * if no slot has changed.
     */
    @Nullable
    GolombUpdate publish(boolean alwaysWhole) {
        Changes changes = compare(true);
        if (changes.count() == 0) {
            return null;
        }
        GolombUpdate delta = new GolombUpdate(
                false, slots, published.count(), changes.removedRanks.toLongArray(), changes.added.toLongArray());
        published.change(delta.removedRanks(), delta.added(), changes.addedPlaces.toLongArray());
        heldBytes = -1;
        boolean whole = alwaysWhole
                || (GolombUpdate.bytesFor(RiceCode.leastBits(published.count(), slots)) < delta.bytes()
                        && GolombUpdate.HEADER_BYTES + heldBytes() < delta.bytes());
        return whole ? whole() : delta;
    }

    GolombUpdate whole() {
        return GolombUpdate.whole(slots, published.toArray());
    }

    /** A receiver can keep the set as it is coded. */
    @Override
    public long heldBytes() {
        if (heldBytes < 0) {
            heldBytes = (RiceCode.bits(published::get, published.count(), slots) + 7) / Byte.SIZE;
        }
        return heldBytes;
    }

    /** The published set, for its ranks, and a byte for each slot's count. */
    @Override
    public long ownBytes() {
        if (notes.size() > notesCompared) {
            compare(false);
        }
        return heldBytes() + present;
    }

    @Override
    public long heapBytes() {
        return published.heapBytes() + 24L * furtherCopies.size() + (long) notes.elements().length * Long.BYTES;
    }

    @Override
    public void save(LongConsumer out) {
        published.save(out);
        out.accept(furtherCopies.size());
        furtherCopies.long2IntEntrySet().fastForEach(entry -> {
            out.accept(entry.getLongKey());
            out.accept(entry.getIntValue());
        });
        out.accept(notes.size());
        notes.longStream().forEach(out);
    }

    @Override
    public void load(LongSupplier in) {
        published.load(in);
        for (long left = in.getAsLong(); left > 0; left--) {
            furtherCopies.put(in.getAsLong(), Persistent.readInt(in));
        }
        for (long left = in.getAsLong(); left > 0; left--) {
            notes.add(in.getAsLong());
        }
        compare(false);
    }

    private void note(long note) {
        notes.add(note);
        if (notes.size() > 2 * notesCompared + LEAST_NOTES + published.count()) {
            compare(false);
        }
    }

    /** Drops the notes that cancel each other, or when {@code publishing} all of them, whose counts it then keeps. */
    private Changes compare(boolean publishing) {
        long[] sorted = RadixSort.sorted(notes.toLongArray(), 0, RadixSort.bitsOf(2 * slots));
        Changes changes = new Changes(
                new LongArrayList(sorted.length), new LongArrayList(sorted.length), new LongArrayList(sorted.length));
        notes.clear();
        int place = 0;
        for (int at = 0; at < sorted.length; ) {
            long slot = sorted[at] >>> 1;
            int gained = 0;
            for (; at < sorted.length && sorted[at] >>> 1 == slot; at++) {
                gained += 2 * (int) (sorted[at] & 1) - 1;
            }
            place = published.placeOf(slot, place, sorted.length - at + 1);
            int before = place < published.count() && published.get(place) == slot ? 1 + furtherCopies.get(slot) : 0;
            if (before == 0 && gained > 0) {
                changes.added.add(slot);
                changes.addedPlaces.add(place);
            } else if (before > 0 && before + gained == 0) {
                changes.removedRanks.add(place);
            }
            if (publishing) {
                keepCount(slot, before, before + gained);
            } else {
                for (int left = Math.abs(gained); left > 0; left--) {
                    notes.add(2 * slot + (gained > 0 ? 1 : 0));
                }
            }
        }
        notesCompared = notes.size();
        changed = publishing ? 0 : changes.count();
        present = published.count() + changes.added.size() - changes.removedRanks.size();
        return changes;
    }

    private void keepCount(long slot, int before, int copies) {
        if (copies > 1) {
            furtherCopies.put(slot, copies - 1);
        } else if (before > 1) {
            furtherCopies.remove(slot);
        }
    }
}
