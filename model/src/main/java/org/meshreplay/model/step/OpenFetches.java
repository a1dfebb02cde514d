package org.meshreplay.model.step;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Deadlines;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Mix;
import org.meshreplay.model.cache.ServerRules;
import org.meshreplay.model.request.Request;

/** The fetches in flight at some caches, by the time of their next event and by their objects. */
final class OpenFetches {
    /** Fetches and waiting requests at one cache. A real server runs out of connections long before. */
    static final int MOST_AT_A_CACHE = 1_000_000;

    /** A fetch, its read and its request, with their places here. */
    private static final long BYTES_EACH = 480;

    /** At one time, fetches end before waiters give up. */
    private static final long AFTER_ENDS = 1L << 62;

    private final List<@Nullable Fetch> byId = new ArrayList<>();
    private final IntArrayList freeIds = new IntArrayList();
    private final Long2ObjectOpenHashMap<Fetch> byLock = new Long2ObjectOpenHashMap<>() {
        /** It never shrinks, since fetches come in waves. */
        @Override
        protected void rehash(int slots) {
            if (slots > n) {
                super.rehash(slots);
            }
        }
    };
    private final Deadlines agenda = new Deadlines();
    private final int[] atCache;
    private long total;
    private long begun;

    OpenFetches(int caches) {
        atCache = new int[caches];
    }

    static long lockOf(int cache, Request piece) {
        return (piece.high() + Mix.mix(piece.low() + cache)) | 1;
    }

    /** The fetch that other requests would wait for. */
    @Nullable
    Fetch holding(long lock) {
        return byLock.get(lock);
    }

    /** Only the first fetch of an object keeps its lock. */
    void add(Fetch fetch) {
        count(fetch.cache, 1);
        fetch.number = begun++;
        if (freeIds.isEmpty()) {
            freeIds.add(byId.size());
            byId.add(null);
        }
        fetch.id = freeIds.popInt();
        byId.set(fetch.id, fetch);
        if (fetch.lock != 0 && byLock.putIfAbsent(fetch.lock, fetch) != null) {
            fetch.lock = 0;
        }
    }

    /** Follows any change of the fetch's end or timeout. */
    void schedule(Fetch fetch) {
        agenda.set(
                fetch.id,
                Math.min(fetch.end, fetch.timeout),
                fetch.number + (fetch.end <= fetch.timeout ? 0 : AFTER_ENDS));
    }

    void addWaiter(Fetch fetch, Read read, long longestWait) {
        count(fetch.cache, 1);
        if (fetch.waiters == null) {
            fetch.waiters = new ArrayDeque<>();
        }
        fetch.waiters.add(read);
        setTimeout(fetch, longestWait);
    }

    Read removeFirstWaiter(Fetch fetch, long longestWait) {
        count(fetch.cache, -1);
        Read read = requireNonNull(fetch.waiters).remove();
        setTimeout(fetch, longestWait);
        return read;
    }

    void remove(Fetch fetch) {
        count(fetch.cache, fetch.waiters == null ? -1 : -1 - fetch.waiters.size());
        agenda.remove(fetch.id);
        byId.set(fetch.id, null);
        freeIds.add(fetch.id);
        if (fetch.lock != 0) {
            byLock.remove(fetch.lock);
        }
    }

    /** When a fetch next ends or a waiter gives up, or {@link Deadlines#NEVER}. */
    long nextTime() {
        return agenda.firstTime();
    }

    Fetch next() {
        return requireNonNull(byId.get(agenda.first()));
    }

    /** In the order in which they began. */
    List<Fetch> all() {
        return byId.stream()
                .flatMap(Stream::ofNullable)
                .sorted(Comparator.comparingLong(fetch -> fetch.number))
                .toList();
    }

    long heapBytes() {
        return total * BYTES_EACH;
    }

    private void setTimeout(Fetch fetch, long longestWait) {
        Read first = requireNonNull(fetch.waiters).peek();
        fetch.timeout = first == null || longestWait == ServerRules.NO_LIMIT
                ? Deadlines.NEVER
                : first.waitingSince + longestWait;
        schedule(fetch);
    }

    private void count(int cache, int more) {
        total += more;
        atCache[cache] += more;
        if (atCache[cache] > MOST_AT_A_CACHE) {
            throw new InputException(
                    "cache.like",
                    "more than " + MOST_AT_A_CACHE
                            + " fetches and waiting requests are open at one cache, which is the limit",
                    "Check the units of the log's times and upstream times, or shorten network.origin or cache.lock.");
        }
    }
}
