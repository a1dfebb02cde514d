package org.meshreplay.bench.jmh;

import java.util.Collections;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.meshreplay.model.Mix;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.index.Holders;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.summary.BloomShape;
import org.meshreplay.model.summary.CountingBloomFilter;
import org.meshreplay.model.summary.SlicedFilters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for each request, or for each copy that comes and goes. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(HotStructures.ROWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"})
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class HotStructures {
    static final int ROWS = 1 << 22;

    private static final int COPIES = 1 << 20;
    private static final long OBJECT_BYTES = 8192;
    private static final int PRELOADED = Cache.MOST_PRELOADED;

    /** Requests for ten million objects with a Zipf skew of 0.8, or for objects that are all different. */
    private static Requests requests(boolean skewed) {
        Random random = new Random(1);
        Requests requests = Requests.ofCount(ROWS);
        for (int row = 0; row < ROWS; row++) {
            long object = 1 + (skewed ? (long) (1e7 * Math.pow(random.nextDouble(), 5)) : row);
            requests.set(Column.HIGH, row, Mix.mix(object));
            requests.set(Column.LOW, row, Mix.mix(-object));
            requests.set(Column.SIZE, row, OBJECT_BYTES);
        }
        return requests;
    }

    /** One cache. */
    @State(Scope.Thread)
    public static class OneCache {
        @Param({"lru", "sieve", "s3-fifo", "gdsf"})
        String policy;

        final Requests requests = requests(true);
        Cache cache;

        @Setup
        public void fill() {
            cache = new Cache(
                    CacheOptions.settings(Options.of("cache", Map.of("policy", policy))), COPIES * OBJECT_BYTES);
        }
    }

    /** A fleet's holder index and published filters, and one proxy's counting filter. */
    @State(Scope.Thread)
    public static class Shared {
        @Param({"16", "256"})
        int proxies;

        final Requests requests = requests(false);
        HolderIndex index;
        CountingBloomFilter filter;
        SlicedFilters sliced;

        @Setup
        public void fill() {
            BloomShape shape = new BloomShape(16 * COPIES / proxies, 4);
            filter = new CountingBloomFilter(shape);
            sliced = new SlicedFilters(
                    Collections.nCopies(proxies, shape),
                    IntStream.range(0, proxies).toArray());
            index = new HolderIndex(proxies, new Freshness(false, 0, Request.ABSENT));
            Request request = new Request().on(requests);
            IntStream.range(ROWS - COPIES, ROWS).forEach(row -> index.add(row % proxies, request.at(row)));
        }
    }

    @Benchmark
    public int cacheReadThrough(OneCache state) {
        Request request = new Request().on(state.requests);
        int hits = 0;
        for (int row = 0; row < ROWS; row++) {
            if (row % PRELOADED == 0) {
                state.cache.preload(state.requests.writable(Column.HIGH), row, row + PRELOADED);
            }
            hits += state.cache.readThrough(request.at(row)) ? 1 : 0;
        }
        return hits;
    }

    @Benchmark
    public Holders holderIndexFindAddRemove(Shared state) {
        Request request = new Request().on(state.requests);
        long[] highs = state.requests.writable(Column.HIGH);
        long[] lows = state.requests.writable(Column.LOW);
        Holders holders = new Holders(state.proxies);
        for (int from = 0; from < ROWS; from += PRELOADED) {
            int leaving = (from - COPIES) & (ROWS - 1);
            state.index.preload(highs, from, from + PRELOADED);
            state.index.preload(highs, leaving, leaving + PRELOADED);
            for (int row = from; row < from + PRELOADED; row++) {
                int oldest = (row - COPIES) & (ROWS - 1);
                state.index.remove(oldest % state.proxies, highs[oldest], lows[oldest]);
                state.index.find(request.at(row), holders);
                state.index.add(row % state.proxies, request);
            }
        }
        return holders;
    }

    @Benchmark
    public int countingFilterAddRemove(Shared state) {
        long[] highs = state.requests.writable(Column.HIGH);
        long[] lows = state.requests.writable(Column.LOW);
        int held = COPIES / state.proxies;
        for (int row = 0; row < ROWS + held; row++) {
            if (row < ROWS) {
                state.filter.add(highs[row], lows[row], 0);
            }
            if (row >= held) {
                state.filter.remove(highs[row - held], lows[row - held], 0);
            }
        }
        return state.filter.changed();
    }

    @Benchmark
    public int slicedFilterCandidates(Shared state) {
        Request request = new Request().on(state.requests);
        ProxySet candidates = new ProxySet(state.proxies);
        int found = 0;
        for (int row = 0; row < ROWS; row++) {
            state.sliced.candidates(request.at(row), candidates);
            found += candidates.size();
        }
        return found;
    }
}
