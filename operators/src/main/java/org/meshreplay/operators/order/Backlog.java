package org.meshreplay.operators.order;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.ReplayOrder;
import org.meshreplay.model.request.Requests;
import org.meshreplay.state.batch.Codec;
import org.meshreplay.state.batch.Packing;
import org.meshreplay.state.store.Shelf;
import org.meshreplay.state.store.StateFormat;

/**
 * The requests that have been read but may still be preceded by others. What the heap should not hold goes to RocksDB
 * in sorted blocks, which makes this an external merge sort: any disorder is put right.
 */
final class Backlog implements Persistent {
    private static final Codec<Requests> REQUESTS = new Codec<>() {
        @Override
        public void write(Requests requests, DataOutputView out) throws IOException {
            Packing.write(requests, out);
        }

        @Override
        public Requests read(DataInputView in) throws IOException {
            return Packing.readRequests(in);
        }
    };

    private static final int BLOCKS_ON_HEAP = 512;

    private record Arrival(Requests requests, long earliest) {}

    private final Shelf shelf;
    private final long key;
    private final int blockRows;

    /** The blocks in RocksDB, by their first request. Each is a run of its own on the shelf. */
    private final NavigableMap<ReplayOrder.Key, Integer> blocks = new TreeMap<>();

    private final BitSet runsInUse = new BitSet();
    /** What the last release left behind, in order. */
    private Requests held = new Requests(0);

    /** The batches that no release has reached yet. Those of an input that leads wait here, and are sorted only once. */
    private final List<Arrival> arrived = new ArrayList<>();

    private int arrivedRows;
    private int rowsSinceRelease;

    Backlog(Shelf shelf, long key, int sliceRows) {
        this.shelf = shelf;
        this.key = key;
        blockRows = Math.max(2, Math.min(4096, sliceRows / 16));
    }

    /** Takes over {@code requests}. */
    void add(Requests requests) {
        if (!requests.isEmpty()) {
            long[] times = requests.writable(Column.TIME);
            long earliest = Long.MAX_VALUE;
            for (int row = 0; row < requests.count(); row++) {
                earliest = Math.min(earliest, times[row]);
            }
            arrived.add(new Arrival(requests, earliest));
            arrivedRows += requests.count();
            rowsSinceRelease += requests.count();
        }
    }

    /** Whether enough has come for a release to be worth sorting what was left over again. */
    boolean isWorthReleasing(int sliceRows) {
        return rowsSinceRelease >= Math.max(sliceRows, held.count() / 2);
    }

    /** Passes on the requests before {@code limit}, in order. */
    void release(ReplayOrder.Key limit, Consumer<Requests> out) {
        ReplayOrder.Key step;
        do {
            step = fetchBlocks(limit);
            ReplayOrder.Cut cut = ReplayOrder.sortAndCut(takeUpTo(step.time()), step);
            held = cut.rest();
            if (!cut.before().isEmpty()) {
                out.accept(cut.before());
            }
        } while (!step.equals(limit));
        rowsSinceRelease = 0;
        if (held.count() + arrivedRows > BLOCKS_ON_HEAP * blockRows) {
            shelveFrom(BLOCKS_ON_HEAP * blockRows / 4);
        }
    }

    /** Moves everything to RocksDB, for a checkpoint. It must follow a release. */
    void shelveAll() {
        shelveFrom(0);
    }

    /** Loads the next blocks that start before {@code limit}, and returns up to where the heap is then complete. */
    private ReplayOrder.Key fetchBlocks(ReplayOrder.Key limit) {
        int enough = arrivedRows + Math.max(held.count(), BLOCKS_ON_HEAP * blockRows / 4);
        while (!blocks.isEmpty() && blocks.firstKey().compareTo(limit) < 0) {
            if (arrivedRows >= enough) {
                return blocks.firstKey();
            }
            int run = blocks.pollFirstEntry().getValue();
            Shelf.Place place = new Shelf.Place(key, run);
            add(StateFormat.decode(REQUESTS, requireNonNull(shelf.get(place, 0))));
            shelf.truncate(place, 0);
            runsInUse.clear(run);
        }
        return limit;
    }

    /** What is held and the batches that start by {@code time} as one, which is copied once, or not at all if it came as one. */
    private Requests takeUpTo(long time) {
        List<Requests> taken = new ArrayList<>(held.isEmpty() ? List.of() : List.of(held));
        for (Arrival arrival : arrived) {
            if (arrival.earliest <= time) {
                taken.add(arrival.requests);
                arrivedRows -= arrival.requests.count();
            }
        }
        arrived.removeIf(arrival -> arrival.earliest <= time);
        if (taken.size() == 1) {
            return taken.get(0);
        }
        Requests all = new Requests(taken.stream().mapToInt(Requests::count).sum());
        taken.forEach(batch -> all.append(batch, 0, batch.count()));
        return all;
    }

    private void shelveFrom(int first) {
        held = ReplayOrder.sortAndCut(takeUpTo(Long.MAX_VALUE), ReplayOrder.Key.LAST)
                .before();
        for (int from = first; from < held.count(); from += blockRows) {
            int run = runsInUse.nextClearBit(0);
            runsInUse.set(run);
            shelf.put(
                    new Shelf.Place(key, run),
                    0,
                    StateFormat.encode(REQUESTS, held.range(from, Math.min(held.count(), from + blockRows))));
            blocks.put(ReplayOrder.Key.of(held, from), run);
        }
        held = held.range(0, first);
    }

    @Override
    public void save(LongConsumer out) {
        out.accept(blocks.size());
        blocks.forEach((first, run) -> LongStream.of(first.time(), first.input(), first.position(), run)
                .forEach(out));
    }

    @Override
    public void load(LongSupplier in) {
        for (long left = in.getAsLong(); left > 0; left--) {
            blocks.put(new ReplayOrder.Key(in.getAsLong(), in.getAsLong(), in.getAsLong()), Persistent.readInt(in));
        }
        blocks.values().forEach(runsInUse::set);
    }
}
