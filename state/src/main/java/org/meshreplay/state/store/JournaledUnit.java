package org.meshreplay.state.store;

import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Unit;
import org.meshreplay.state.batch.UnitBatch;

/**
 * A unit whose state is a snapshot and a journal of the parts since. Random access dirties all of a large cache between
 * two checkpoints, so a new snapshot is written only when the journal would outgrow the last.
 */
public final class JournaledUnit implements Resident {
    private final Unit unit;
    private final Shelf shelf;
    private final Shelf.Place snapshot;
    private final Shelf.Place journal;
    private long snapshotBytes;
    private long journalBytes;
    private int journalLength;

    /** Whether the snapshot and the journal have fallen behind the unit. */
    private boolean behind;

    private long bytesSinceCheckpoint;
    private long bytesBeforeCheckpoint;

    /** Fills an empty unit from the state of its key, if there is any. */
    public JournaledUnit(Unit unit, Shelf shelf, long key) {
        this.unit = unit;
        this.shelf = shelf;
        snapshot = new Shelf.Place(key, 0);
        journal = new Shelf.Place(key, 1);
        snapshotBytes = shelf.read(snapshot, unit);
        for (byte[] entry = shelf.get(journal, 0); entry != null; entry = shelf.get(journal, ++journalLength)) {
            unit.recover(StateFormat.decode(UnitBatch.PART, entry));
            journalBytes += entry.length;
        }
        behind = unit.resume();
    }

    public void announce() {
        unit.announce();
    }

    public void replay(Part part) {
        // Packed columns take about half of their heap.
        long bytes = part.requests().heapBytes() / 2 + 1;
        bytesSinceCheckpoint += bytes;
        // A journal that the last interval would have overfilled is not worth starting.
        behind |= journalBytes + Math.max(bytes, bytesBeforeCheckpoint - bytesSinceCheckpoint) > snapshotBytes;
        if (!behind) {
            byte[] entry = StateFormat.encode(UnitBatch.PART, part);
            shelf.put(journal, journalLength++, entry);
            journalBytes += entry.length;
        }
        unit.replay(part);
    }

    /** Makes the state complete, before a checkpoint. */
    public void writeBack() {
        if (behind) {
            writeSnapshot();
        }
        bytesBeforeCheckpoint = bytesSinceCheckpoint;
        bytesSinceCheckpoint = 0;
    }

    /** Leaves no journal, which every later load would have to replay. */
    @Override
    public void unload() {
        if (behind || journalLength > 0) {
            writeSnapshot();
        }
    }

    @Override
    public long heapBytes() {
        return unit.heapBytes();
    }

    private void writeSnapshot() {
        snapshotBytes = shelf.write(snapshot, unit);
        shelf.truncate(journal, 0);
        journalBytes = 0;
        journalLength = 0;
        behind = false;
    }
}
