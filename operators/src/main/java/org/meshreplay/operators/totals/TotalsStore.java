package org.meshreplay.operators.totals;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.count.Counts;
import org.meshreplay.state.batch.Report;
import org.meshreplay.state.store.Shelf;

/**
 * Keeps the totals in Flink's state, as a snapshot and a journal of what each checkpoint has added. In a large fleet
 * the table of who served whom grows for a long time, and a checkpoint should cost only what it changes. A new snapshot
 * is written when the journal would outgrow the last one.
 */
final class TotalsStore {
    /** Ends the reports of an entry, each of which starts with the number of its members. */
    private static final long NO_MORE_REPORTS = -1;

    private final Shelf shelf;
    private final long key;
    private final Totals totals;

    /** The reports since the last checkpoint, as long as they fit into {@link #room}. */
    private LongArrayList reports = new LongArrayList();

    /** The bytes that the journal may still take. A job starts with none, since its members may have changed. */
    private long room;

    private int entries;

    /** Loads what is saved into {@code totals}. */
    TotalsStore(Shelf shelf, long key, Totals totals) {
        this.shelf = shelf;
        this.key = key;
        this.totals = totals;
        shelf.read(placeOf(0), totals);
        while (shelf.read(placeOf(entries + 1), new Entry()) > 0) {
            entries++;
        }
    }

    /** Takes note of a report that was added to the totals. */
    void record(Report.Counted report) {
        if (fits()) {
            reports.add(report.members().length);
            reports.addElements(reports.size(), report.members());
            report.counts().save(reports::add);
        }
    }

    /** The totals have changed in a way that no report describes. */
    void requireSnapshot() {
        room = 0;
    }

    void writeBack() {
        if (fits()) {
            room -= shelf.write(placeOf(++entries), new Entry());
        } else {
            for (; entries > 0; entries--) {
                shelf.truncate(placeOf(entries), 0);
            }
            room = shelf.write(placeOf(0), totals);
        }
        reports = new LongArrayList();
    }

    private boolean fits() {
        return (long) reports.size() * Long.BYTES < room;
    }

    private Shelf.Place placeOf(int entry) {
        return new Shelf.Place(key, entry);
    }

    private final class Entry implements Persistent {
        @Override
        public void save(LongConsumer out) {
            reports.forEach(out);
            out.accept(NO_MORE_REPORTS);
            totals.savePosition(out);
        }

        @Override
        public void load(LongSupplier in) {
            for (long members = in.getAsLong(); members != NO_MORE_REPORTS; members = in.getAsLong()) {
                Report.Counted report = new Report.Counted(new long[(int) members], new Counts());
                Arrays.setAll(report.members(), index -> in.getAsLong());
                report.counts().load(in);
                totals.add(report);
            }
            totals.loadPosition(in);
        }
    }
}
