package org.meshreplay.model.step;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Persistent;
import org.meshreplay.model.cache.Response;
import org.meshreplay.model.lookup.Served;

/** Open fetches as state: all the fetches, and then the reads of each, which may name any of them as the one below. */
record SavedFetches(OpenFetches open, IntToLongFunction longestWaitAt) implements Persistent {
    private static final long NONE = -1;

    @Override
    public void save(LongConsumer out) {
        List<Fetch> fetches = open.all();
        Map<Fetch, Integer> places = new HashMap<>();
        out.accept(fetches.size());
        for (Fetch fetch : fetches) {
            places.put(fetch, places.size());
            saveLongs(HeldRequests.columnsOf(fetch.request), out);
            LongStream.of(fetch.cache, fetch.slice, fetch.stores ? 1 : 0, fetch.lock, fetch.end)
                    .forEach(out);
            saveResult(fetch.served, fetch.response, out);
        }
        for (Fetch fetch : fetches) {
            out.accept(fetch.owner == null ? 0 : 1);
            out.accept(fetch.waiters == null ? 0 : fetch.waiters.size());
            Stream.concat(
                            Stream.ofNullable(fetch.owner),
                            Stream.ofNullable(fetch.waiters).flatMap(Deque::stream))
                    .forEach(read ->
                            saveRead(read, read.below == null ? NONE : requireNonNull(places.get(read.below)), out));
        }
    }

    @Override
    public void load(LongSupplier in) {
        List<Fetch> fetches = new ArrayList<>();
        for (long left = in.getAsLong(); left > 0; left--) {
            Fetch fetch = new Fetch(HeldRequests.hold(loadLongs(in)), Persistent.readInt(in), in.getAsLong());
            fetch.stores = in.getAsLong() != 0;
            fetch.lock = in.getAsLong();
            fetch.end = in.getAsLong();
            fetch.served = loadServed(in);
            fetch.response = loadResponse(in);
            open.add(fetch);
            open.schedule(fetch);
            fetches.add(fetch);
        }
        for (Fetch fetch : fetches) {
            boolean owned = in.getAsLong() != 0;
            long waiters = in.getAsLong();
            fetch.owner = owned ? loadRead(fetch.cache, fetches, in) : null;
            for (long left = waiters; left > 0; left--) {
                open.addWaiter(fetch, loadRead(fetch.cache, fetches, in), longestWaitAt.applyAsLong(fetch.cache));
            }
        }
    }

    private static void saveRead(Read read, long below, LongConsumer out) {
        out.accept(below);
        saveLongs(HeldRequests.columnsOf(read.request), out);
        saveLongs(Arrays.stream(read.route).asLongStream().toArray(), out);
        LongStream.of(read.slice, read.firstSlice, read.lastSlice, read.networkMicros, read.waitingSince)
                .forEach(out);
        saveResult(read.served, read.response, out);
    }

    private static Read loadRead(int cache, List<Fetch> fetches, LongSupplier in) {
        int below = Persistent.readInt(in);
        Read read = new Read(
                HeldRequests.hold(loadLongs(in)),
                cache,
                below == NONE ? null : fetches.get(below),
                Arrays.stream(loadLongs(in)).mapToInt(Math::toIntExact).toArray());
        read.slice = in.getAsLong();
        read.firstSlice = in.getAsLong();
        read.lastSlice = in.getAsLong();
        read.networkMicros = in.getAsLong();
        read.waitingSince = in.getAsLong();
        read.served = loadServed(in);
        read.response = loadResponse(in);
        return read;
    }

    private static void saveResult(Served served, @Nullable Response response, LongConsumer out) {
        LongStream.of(served.server(), served.waited() ? 1 : 0, served.stale() ? 1 : 0)
                .forEach(out);
        saveLongs(
                response == null ? new long[0] : new long[] {response.version(), response.size(), response.born()},
                out);
    }

    private static Served loadServed(LongSupplier in) {
        return new Served(Persistent.readInt(in), in.getAsLong() != 0, in.getAsLong() != 0);
    }

    private static @Nullable Response loadResponse(LongSupplier in) {
        long[] saved = loadLongs(in);
        return saved.length == 0 ? null : new Response(saved[0], saved[1], saved[2]);
    }

    private static void saveLongs(long[] values, LongConsumer out) {
        out.accept(values.length);
        Arrays.stream(values).forEach(out);
    }

    private static long[] loadLongs(LongSupplier in) {
        long[] values = new long[Persistent.readInt(in)];
        Arrays.setAll(values, place -> in.getAsLong());
        return values;
    }
}
