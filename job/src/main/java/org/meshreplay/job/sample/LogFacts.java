package org.meshreplay.job.sample;

import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.meshreplay.connectors.record.Address;
import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.connectors.record.Text;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Fleet;

/** What all the lines of a trace show, and not only those of its sample. */
@Internal
public final class LogFacts {
    private static final int MOST_SIBLINGS = 256;

    private final long[] byResult = new long[CacheResult.values().length];
    private final Long2ObjectOpenHashMap<String> sources = new Long2ObjectOpenHashMap<>();
    private final SortedSet<String> siblings = new TreeSet<>();
    private long requests;
    private long remoteHits;
    private long ranges;
    private long lifetimes;
    private long timings;
    private long firstTime = Long.MAX_VALUE;
    private long lastTime;

    void see(LogRecord record, Text input) {
        requests++;
        byResult[record.cacheResult.ordinal()]++;
        remoteHits += record.loggedHit && record.cacheResult == CacheResult.MISS ? 1 : 0;
        ranges += record.status == 206 ? 1 : 0;
        lifetimes += record.ttlMicros != LogRecord.ABSENT && !record.ttlIsHint ? 1 : 0;
        timings += record.elapsedMicros != LogRecord.ABSENT || record.upstreamMicros != LogRecord.ABSENT ? 1 : 0;
        firstTime = Math.min(firstTime, record.time);
        lastTime = Math.max(lastTime, record.time);
        Text source = Sample.sourceOf(record, input);
        long hash = source.hash64();
        if (!sources.containsKey(hash) && sources.size() <= Fleet.MOST_PROXIES) {
            sources.put(hash, source.toString());
        }
        if (record.fromSibling && siblings.size() < MOST_SIBLINGS && Address.parse(record.client) != null) {
            siblings.add(record.client.toString());
        }
    }

    public long requests() {
        return requests;
    }

    /** The lines that say that their cache did this. */
    public long count(CacheResult result) {
        return byResult[result.ordinal()];
    }

    /** The local misses that another cache served. */
    public long remoteHits() {
        return remoteHits;
    }

    public long ranges() {
        return ranges;
    }

    /** The lines that give a lifetime by which the study goes. */
    public long lifetimes() {
        return lifetimes;
    }

    /** The lines that say how long a request or its fetch took. */
    public long timings() {
        return timings;
    }

    /** The clients that the log shows to be other caches. */
    public List<String> siblings() {
        return List.copyOf(siblings);
    }

    public long firstTime() {
        return firstTime;
    }

    public long lastTime() {
        return lastTime;
    }

    public long spanMicros() {
        return lastTime - firstTime;
    }

    List<String> sources() {
        return List.copyOf(sources.values());
    }
}
