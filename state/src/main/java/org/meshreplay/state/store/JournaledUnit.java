package org.meshreplay.state.store;

import java.time.Duration;
import org.meshreplay.model.Internal;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Unit;
import org.meshreplay.state.batch.UnitBatch;

/**
 * A unit whose state is a snapshot and a journal of the parts since. Random access dirties all of a large cache between
 * two checkpoints, so a new snapshot is written only when the journal outgrows the unit. A unit whose journal would do
 * that before the next checkpoint stops it, and writes a snapshot when its {@link SnapshotPace} says so.
 */
public final class JournaledUnit implements Resident {
    private final Unit unit;
    private final Shelf shelf;
    private final SnapshotPace pace;
    private final Shelf.Place snapshot;
    private final Shelf.Place journal;
    private long heapBytes;
    private long journalBytes;
    private int journalLength;

    /** Whether the snapshot and the journal have fallen behind the unit. */
    private boolean behind;

    /** What the pace knows to be waiting here. */
    private long waitingBytes;

    private long bytesSinceCheckpoint;
    private long bytesBeforeCheckpoint;

    /** Fills an empty unit from the state of its key, if there is any. */
    public JournaledUnit(Unit unit, Shelf shelf, long key) {
        this(unit, shelf, key, new SnapshotPace(Duration.ZERO));
    }

    /** The same, for one of several units that share a task. */
    @Internal
    public JournaledUnit(Unit unit, Shelf shelf, long key, SnapshotPace pace) {
        this.unit = unit;
        this.shelf = shelf;
        this.pace = pace;
        snapshot = new Shelf.Place(key, 0);
        journal = new Shelf.Place(key, 1);
        boolean saved = shelf.read(snapshot, unit) > 0;
        for (byte[] entry = shelf.get(journal, 0); entry != null; entry = shelf.get(journal, ++journalLength)) {
            unit.recover(StateFormat.decode(UnitBatch.PART, entry));
            journalBytes += entry.length;
        }
        // A new unit is small, so its snapshot costs less than a journal.
        behind = unit.resume() || !saved;
        heapBytes = unit.heapBytes();
    }

    public void announce() {
        unit.announce();
    }

    public void replay(Part part) {
        // Packed columns take about half of their heap.
        long bytes = part.requests().heapBytes() / 2 + 1;
        bytesSinceCheckpoint += bytes;
        // A journal that the last interval would have overfilled is not worth starting.
        behind = behind
                || (journalBytes + Math.max(bytes, bytesBeforeCheckpoint - bytesSinceCheckpoint) > heapBytes
                        && pace.mayWait(heapBytes));
        if (!behind) {
            byte[] entry = StateFormat.encode(UnitBatch.PART, part);
            shelf.put(journal, journalLength++, entry);
            journalBytes += entry.length;
        }
        unit.replay(part);
        heapBytes = unit.heapBytes();
        noteWaiting();
        if ((behind ? pace.isPressing() : journalBytes > heapBytes) && pace.tryWrite(heapBytes)) {
            writeSnapshot();
        }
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
        return heapBytes;
    }

    private void noteWaiting() {
        long bytes = behind ? heapBytes : 0;
        pace.addWaiting(bytes - waitingBytes);
        waitingBytes = bytes;
    }

    private void writeSnapshot() {
        shelf.write(snapshot, unit);
        shelf.remove(journal, journalLength);

        journalBytes = 0;
        journalLength = 0;
        behind = false;
        noteWaiting();
    }
}
