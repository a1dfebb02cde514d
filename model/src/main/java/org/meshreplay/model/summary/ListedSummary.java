package org.meshreplay.model.summary;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;

/** A summary that lists its slots, 16 bytes each: the signatures of the copies, or their hosts. */
final class ListedSummary implements Summary.BySlot {
    /** The low half of a host's slot, since no slot may be zero and a missing host's hash is. */
    static final long HOST_MARK = 1;

    private static final int HEADER_BYTES = 20;
    private static final int SLOT_BYTES = 16;
    private static final int CHANGES_PER_PACKET = 90;

    private final boolean byHost;
    private final SlotValues changes = new SlotValues();

    /** Signatures need no counts: a cache has one copy of each. */
    private final Long2IntOpenHashMap copiesByHost = new Long2IntOpenHashMap();

    private long slots;

    ListedSummary(boolean byHost) {
        this.byHost = byHost;
    }

    @Override
    public void add(long high, long low, long host) {
        if (!byHost) {
            flip(high, low, true);
        } else if (copiesByHost.addTo(host, 1) == 0) {
            flip(host, HOST_MARK, true);
        }
    }

    @Override
    public void remove(long high, long low, long host) {
        if (!byHost) {
            flip(high, low, false);
        } else if (copiesByHost.addTo(host, -1) == 1) {
            copiesByHost.remove(host);
            flip(host, HOST_MARK, false);
        }
    }

    private void flip(long high, long low, boolean present) {
        slots += present ? 1 : -1;
        changes.flip(high, low, present);
    }

    @Override
    public int changed() {
        return changes.count();
    }

    @Override
    public int changesPerPacket() {
        return CHANGES_PER_PACKET;
    }

    @Override
    public long deltaBytes() {
        return HEADER_BYTES + (long) SLOT_BYTES * changed();
    }

    @Override
    public long wholeBytes() {
        return HEADER_BYTES + heldBytes();
    }

    @Override
    public long heldBytes() {
        return SLOT_BYTES * slots;
    }

    @Override
    public long ownBytes() {
        return 0;
    }

    @Override
    public void publish(SlotSink sink) {
        changes.drainTo(sink);
    }

    @Override
    public long heapBytes() {
        return changes.heapBytes() + 24L * copiesByHost.size();
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(slots);
        changes.save(out);
        out.accept(copiesByHost.size());
        copiesByHost.long2IntEntrySet().fastForEach(entry -> {
            out.accept(entry.getLongKey());
            out.accept(entry.getIntValue());
        });
    }

    @Override
    public void load(LongSupplier in) {
        slots = in.getAsLong();
        changes.load(in);
        for (long left = in.getAsLong(); left > 0; left--) {
            copiesByHost.put(in.getAsLong(), Persistent.readInt(in));
        }
    }
}
