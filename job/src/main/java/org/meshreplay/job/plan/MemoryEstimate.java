package org.meshreplay.job.plan;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.model.index.HolderIndex;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.plan.Member;
import org.meshreplay.model.plan.Plan;
import org.meshreplay.model.plan.Stage;
import org.meshreplay.model.summary.SummarySettings;
import org.meshreplay.state.store.MemoryBudget;

/** About how much heap a plan needs, so that one which cannot fit is refused before it starts. */
public final class MemoryEstimate {
    /** A copy's row, its index cell, its place in the policy's order and a version, with their spare room. */
    private static final long BYTES_PER_COPY = 60;

    /** A timed cache also keeps each copy's lifetime and last use, and perhaps its place among those that expire. */
    private static final long BYTES_PER_TIMED_COPY = 96;

    /** Two tallies in each task, and the totals. */
    private static final long BYTES_PER_PROXY_AND_TALLY = 450;

    /** A request's miss and losses as they arrive at the lookups and once merged, and the holders that it saw. */
    private static final long BYTES_PER_SLICE_ROW = 200;

    /** What is left of the heap is for Flink and its collector. */
    private static final double MOST_OF_HEAP = 0.7;

    private final long requests;
    private final long objects;
    private final long meanSize;

    MemoryEstimate(Findings findings, Share sample) {
        this(
                findings.requests() == Findings.ENDLESS ? Long.MAX_VALUE : sample.of(findings.requests(), 1),
                Long.MAX_VALUE,
                findings.meanSize());
    }

    private MemoryEstimate(long requests, long objects, long meanSize) {
        this.requests = requests;
        this.objects = Math.min(requests, objects);
        this.meanSize = meanSize;
    }

    /** Refuses a replay that this process cannot hold, however much of it is unloaded to RocksDB. */
    public static void requireFits(Replay replay, int tasks) throws IOException {
        MemoryEstimate rough =
                new MemoryEstimate(replay.findings(), replay.encoding().sample());
        if (rough.faultOf(replay.plan(), tasks).isEmpty()) {
            return;
        }
        // The caches may be far larger than the trace's objects would fill, which is worth a pass to find out.
        MemoryEstimate closer = replay.trace()
                .profile()
                .map(profile -> new MemoryEstimate(
                        rough.requests,
                        replay.encoding().sample().of(profile.objects(), 1),
                        Math.max(1, profile.footprint() / Math.max(1, profile.objects()))))
                .orElse(rough);
        closer.faultOf(replay.plan(), tasks).ifPresent(cause -> {
            throw MemoryBudget.tooLarge(cause + ", too much for");
        });
    }

    /** What a stage holds for each request of the slice in hand. */
    static long bytesPerSliceRow(Stage stage) {
        return stage.lookups().isEmpty() && !stage.isTimed() ? 0 : BYTES_PER_SLICE_ROW;
    }

    long copiesIn(Stage stage) {
        return copiesIn(stage.scenario().cacheSizes().stream());
    }

    private long copiesIn(Stream<Long> sizes) {
        return (long) Math.min(
                (double) Math.min(requests, Integer.MAX_VALUE * 16L),
                sizes.mapToDouble(size -> (double) Math.min(objects, size / meanSize))
                        .sum());
    }

    private Optional<String> faultOf(Plan plan, int tasks) {
        double pinned = 0;
        double largest = 0;
        for (Stage stage : plan.stages()) {
            double unit = largestUnit(stage);
            if (unit > (double) MemoryBudget.limitForOne()) {
                return Optional.of("the caches of scenario `" + stage.scenario().name()
                        + "` that must be in memory together need about " + Units.formatBytes(unit)
                        + ", with as much again to grow in");
            }
            largest = Math.max(largest, unit);
            pinned += pinned(stage, tasks)
                    + (double) Math.min(requests, plan.sliceRows()) * (double) bytesPerSliceRow(stage);
        }
        double least = pinned
                + largest
                        * Math.min(
                                tasks,
                                plan.stages().stream().mapToInt(Stage::units).sum());
        return least > MOST_OF_HEAP * (double) Runtime.getRuntime().maxMemory()
                ? Optional.of(
                        "the study needs about " + Units.formatBytes(least) + " even with every idle cache unloaded")
                : Optional.empty();
    }

    private double largestUnit(Stage stage) {
        List<Long> sizes = stage.scenario().cacheSizes();
        Map<Integer, List<Long>> byUnit = IntStream.range(0, sizes.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        cache -> stage.unitOfCache()[cache], Collectors.mapping(sizes::get, Collectors.toList())));
        long perCopy = (stage.isTimed() ? BYTES_PER_TIMED_COPY : BYTES_PER_COPY)
                + (stage.joined() && stage.scenario().hasLookup() ? HolderIndex.bytesPerObject(sizes.size()) : 0);
        return byUnit.values().stream()
                .mapToDouble(own -> (double) copiesIn(own.stream()) * (double) perCopy
                        + filterBits(stage, own) * (stage.joined() ? 0.8 : 0.67))
                .max()
                .orElse(0);
    }

    /** What cannot be unloaded: published summaries in every task, schemes' state, and tallies. */
    private double pinned(Stage stage, int tasks) {
        List<Long> sizes = stage.scenario().cacheSizes();
        double bytes = 0;
        if (!stage.joined()) {
            long exact = stage.summaries().values().stream()
                    .filter(summary -> summary.kind() == SummarySettings.Kind.EXACT
                            || summary.kind() == SummarySettings.Kind.GOLOMB)
                    .count();
            bytes += (double) MemoryBudget.COPIES_OF_SUMMARIES
                    * tasks
                    * (filterBits(stage, sizes) / Byte.SIZE
                            + (double) exact
                                    * (double) Math.min(objects, copiesIn(stage))
                                    * (double) HolderIndex.bytesPerObject(sizes.size()));
        }
        for (Member member : stage.members()) {
            bytes += (double) copiesIn(member.scenario().scheme().ownCacheSizes().stream()) * BYTES_PER_COPY;
            bytes += (2.0 * tasks + 1) * member.scenario().fleet().size() * BYTES_PER_PROXY_AND_TALLY;
        }
        return bytes;
    }

    private static double filterBits(Stage stage, List<Long> sizes) {
        return stage.summaries().values().stream()
                .map(SummarySettings::filter)
                .filter(Objects::nonNull)
                .mapToDouble(filter -> sizes.stream()
                        .mapToDouble(size -> (double) filter.bitsFor(size))
                        .sum())
                .sum();
    }
}
