package org.meshreplay.model.plan;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Peers;
import org.meshreplay.model.summary.SummarySettings;

/**
 * Caches that are replayed once for all of its members. It falls into units, each of which is one key: in a split stage
 * a cache, and in a joined stage, which has one member, a set of proxies that affect each other.
 *
 * @param firstUnit the number of its first unit in the job, which also names the stage
 * @param unitOfCache each cache's unit, from 0
 */
public record Stage(int firstUnit, boolean joined, int[] unitOfCache, List<Member> members) implements Serializable {
    public static int[] unitsFor(Scenario scenario, boolean joined) {
        int caches = scenario.cacheSizes().size();
        if (!joined) {
            return IntStream.range(0, caches).toArray();
        }
        Peers peers = scenario.scheme().confinedTo();
        // Queues and outages reach beyond a proxy's peers, and depend on every request's time.
        boolean separable = peers != null
                && !scenario.network().hasQueues()
                && scenario.outages().isEmpty();
        return separable ? requireNonNull(peers).islands() : new int[caches];
    }

    /** Stands for every member in all that concerns the caches. */
    public Scenario scenario() {
        return members.get(0).scenario();
    }

    /** Whether fetches take time. Such a stage has one member, and its requests come by way of the objects. */
    public boolean isTimed() {
        return scenario().cache().isTimed();
    }

    public int units() {
        return Arrays.stream(unitOfCache).max().orElseThrow() + 1;
    }

    public int[] cachesOf(int unit) {
        return IntStream.range(0, unitOfCache.length)
                .filter(cache -> unitOfCache[cache] == unit)
                .toArray();
    }

    /** The distinct summaries of the members, by number. */
    public SortedMap<Integer, SummarySettings> summaries() {
        SortedMap<Integer, SummarySettings> summaries = new TreeMap<>();
        members.stream()
                .filter(Member::hasSummary)
                .forEach(member ->
                        summaries.put(member.summary(), member.scenario().summarySettings()));
        return summaries;
    }

    /** The intervals at which summaries are published. */
    public long[] intervals() {
        return summaries().values().stream()
                .mapToLong(SummarySettings::intervalMicros)
                .filter(micros -> micros > 0)
                .distinct()
                .toArray();
    }

    /** The same for several stages together. */
    @Internal
    public static long[] intervalsOf(List<Stage> stages) {
        return stages.stream()
                .flatMapToLong(stage -> Arrays.stream(stage.intervals()))
                .distinct()
                .toArray();
    }

    /** Whether every tick matters to a unit, even a second one with no request in between. */
    @Internal
    public boolean needsEveryTick() {
        return isTimed() || summaries().values().stream().anyMatch(SummarySettings::changesWithTime);
    }

    /** The members that the lookup stage settles. */
    public List<Member> lookups() {
        return joined
                ? List.of()
                : members.stream()
                        .filter(member -> member.scenario().hasLookup())
                        .toList();
    }
}
