package org.meshreplay.operators.replay;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.plan.Lane;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.replay.HolderPieces;
import org.meshreplay.state.store.MemoryBudget;
import org.meshreplay.state.store.Resident;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.WorkingSet;

/** The pieces of one task's holder indexes. Those that the memory budget has no room for wait in RocksDB. */
final class HolderShards {
    /** A larger piece would stall its task, and strain the heap, whenever it grows. */
    private static final long LARGEST_PIECE_BYTES = 64L << 20;

    private static final int MOST_PIECES = 4096;

    final class Piece implements Resident {
        private final Shelf.Place place;
        private final HolderIndex index;

        Piece(int number) {
            Scenario scenario = scenarios.get(number);
            place = new Shelf.Place(key, number);
            index = new HolderIndex(scenario.fleet().size(), scenario.cache().freshness());
            shelf.read(place, index);
        }

        @Override
        public long heapBytes() {
            return index.heapBytes();
        }

        @Override
        public void unload() {
            shelf.write(place, index);
        }
    }

    private final Plan plan;
    private final Shelf shelf;
    private final long key;
    private final List<Scenario> scenarios = new ArrayList<>();

    HolderShards(Plan plan, Shelf shelf, long key) {
        this.plan = plan;
        this.shelf = shelf;
        this.key = key;
        // What an earlier run unloaded is out of date: the caches announce their copies anew.
        shelf.retain(number -> false);
    }

    Piece load(int number) {
        return new Piece(number);
    }

    HolderPieces addLane(Stage stage, Lane lane, WorkingSet<Piece> pieces) {
        long bytes = plan.expectedCopies().getOrDefault(stage.firstUnit(), 0L)
                * HolderIndex.bytesPerObject(stage.scenario().fleet().size())
                / lane.shards();
        long pieceBytes = Math.max(1, Math.min(LARGEST_PIECE_BYTES, MemoryBudget.limitFor(plan.memoryBytes()) / 16));
        int count = (int) Math.min(MOST_PIECES, bytes / pieceBytes + 1);
        int first = scenarios.size();
        scenarios.addAll(Collections.nCopies(count, stage.scenario()));
        return new HolderPieces() {
            @Override
            public int count() {
                return count;
            }

            @Override
            public void use(int piece, Consumer<HolderIndex> work) {
                pieces.use(first + piece, resident -> work.accept(resident.index));
            }
        };
    }
}
