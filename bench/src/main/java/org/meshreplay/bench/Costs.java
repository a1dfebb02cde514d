package org.meshreplay.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.meshreplay.model.Mix;
import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Freshness;
import org.meshreplay.model.cache.Response;
import org.meshreplay.model.cache.TimedCache;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.object.ObjectTable;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;
import org.meshreplay.model.summary.Publisher;
import org.meshreplay.model.summary.SummaryOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "costs", description = "The figures of the sizing guide.")
final class Costs {
    private static final long OBJECT_BYTES = 8192;

    @Mixin
    Workbench bench;

    private final Requests row = Requests.ofCount(1);

    @Command(description = "Each stage's processor time for a request, with 2 tasks and with 8. It needs Linux.")
    void stages() throws IOException {
        long requests = 50_000_000;
        // A workload has many readers, as a fleet's logs have, so that the order stage is a task of its own.
        String study =
                "{trace: {generate: {requests: %d, objects: 10000000, proxies: 16}}, cache: {size: 500MB}, scenarios: [{scheme: summary}]}"
                        .formatted(requests);
        for (int tasks : List.of(2, 8)) {
            Watched run = bench.start(bench.run(study, "--parallelism", tasks), "");
            ThreadTimes times = new ThreadTimes(run.pid());
            while (run.runsAfter(200)) {
                times.sample();
            }
            run.finish();
            for (String stage : List.of("Source", "order", "route", "caches", "lookups")) {
                Workbench.print(
                        "%d tasks: %-8s %.3f us", tasks, stage, times.secondsOf(stage) * 1e6 / (double) requests);
            }
        }
    }

    @Command(description = "The live heap for each cached copy, and for each object in the holder index.")
    void heap() {
        for (String policy : List.of("lru", "fifo", "clock", "sieve", "s3-fifo", "lfu", "gdsf")) {
            measure(policy + " with its counting filter", copies -> fullCache(policy, copies));
        }
        for (String like : List.of("nginx", "varnish")) {
            measure("lru like " + like + ", with a version and a lifetime", copies -> fullTimedCache(like, copies));
        }
        measure("an object that timed caches have seen", this::fullObjectTable);
        for (int proxies : List.of(64, 256, 10_000)) {
            measure("holder index of " + proxies + " proxies", objects -> fullIndex(proxies, objects));
        }
    }

    /** Tables grow in steps, so the figure is the highest over sizes that span one step. */
    private static void measure(String name, LongFunction<Object> filled) {
        double most = 0;
        for (long count = 200_000; count < 230_000; count += 3_000) {
            Object[] kept = {filled.apply(count)};
            long with = liveBytes();
            Arrays.fill(kept, 0);
            most = Math.max(most, (double) (with - liveBytes()) / (double) count);
        }
        Workbench.print("%5.1f bytes  %s", most, name);
    }

    /** As the collection left it. The heap's present use would include a buffer that this thread has since been given. */
    private static long liveBytes() {
        List<MemoryPoolMXBean> pools = ManagementFactory.getMemoryPoolMXBeans();
        ManagementFactory.getMemoryMXBean().gc();
        return pools.stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    private Object fullCache(String policy, long copies) {
        long bytes = copies * OBJECT_BYTES;
        Cache cache = new Cache(CacheOptions.settings(Options.of("cache", Map.of("policy", policy))), bytes);
        for (long object = 0; object < 3 * copies; object++) {
            cache.readThrough(requestFor(object));
            cache.readThrough(requestFor(object / 2));
        }
        return List.of(
                cache,
                new Publisher(SummaryOptions.USUAL.read(Options.of("summary", Map.of()), List.of(bytes)), 0, bytes));
    }

    private Object fullTimedCache(String like, long copies) {
        CacheSettings settings =
                CacheOptions.settings(Options.of("cache", Map.of("like", like, "ttl", "1h", "purge-every", "none")));
        TimedCache cache = new TimedCache(settings, copies * settings.space().of(OBJECT_BYTES));
        for (long object = 0; object < 3 * copies; object++) {
            row.set(Column.TIME, 0, object);
            cache.store(requestFor(object), new Response(object + 1, OBJECT_BYTES, object));
        }
        return cache;
    }

    private Object fullObjectTable(long objects) {
        ObjectTable table = new ObjectTable(Long.MAX_VALUE);
        row.set(Column.TRAITS, 0, Traits.ASKS_FOR_OBJECT);
        for (long object = 0; object < objects; object++) {
            requestFor(object);
            table.describe(row);
        }
        Stream.of(Column.TRAITS, Column.TIME, Column.VERSION).forEach(column -> row.set(column, 0, 0));
        return table;
    }

    private Object fullIndex(int proxies, long objects) {
        HolderIndex index = new HolderIndex(proxies, new Freshness(false, 0, Request.ABSENT));
        for (long object = 0; object < objects; object++) {
            index.add((int) (object % proxies), requestFor(object));
        }
        return index;
    }

    private Request requestFor(long object) {
        row.set(Column.HIGH, 0, Mix.mix(object + 1));
        row.set(Column.LOW, 0, Mix.mix(-object - 1));
        row.set(Column.SIZE, 0, OBJECT_BYTES);
        return new Request().on(row);
    }
}
