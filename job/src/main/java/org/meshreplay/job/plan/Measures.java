package org.meshreplay.job.plan;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.assign.Assignment;
import org.meshreplay.connectors.trace.Census;
import org.meshreplay.connectors.trace.Encoding;
import org.meshreplay.connectors.trace.Findings;
import org.meshreplay.connectors.trace.ObjectSizes;
import org.meshreplay.connectors.trace.OwnFootprints;
import org.meshreplay.connectors.trace.Passes;
import org.meshreplay.connectors.trace.Trace;
import org.meshreplay.job.study.Draft;
import org.meshreplay.job.study.Study;
import org.meshreplay.job.study.TraceSection;
import org.meshreplay.model.cache.CacheOptions;
import org.meshreplay.model.cache.CacheSettings;
import org.meshreplay.model.cache.Capacity;
import org.meshreplay.model.cache.Footprint;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.replay.Sequencing;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.summary.AverageObject;
import org.meshreplay.state.store.Manifest;

/** What a study needs measured of its trace: footprints, the average object, and the length for a warm-up in percent. */
final class Measures {
    private static final String WARM_UP = "warm-up requests";

    private final Study study;
    private final Trace trace;
    private final Share sample;
    private final Passes passes;

    /** By names that are part of the state format. A resumed job keeps the first run's. */
    private final Map<String, Long> measured = new TreeMap<>();

    private Map<Keying, ObjectSizes> objectSizes = Map.of();

    Measures(Study study, Trace trace, @Nullable Manifest resumed, Passes passes) {
        this.passes = passes;
        this.study = study;
        this.trace = trace;
        sample = study.trace().options().get(TraceSection.SAMPLE);
        if (resumed != null) {
            measured.putAll(resumed.measures());
        }
    }

    Map<String, Long> all() {
        return measured;
    }

    Findings survey(List<Assignment> assignments) throws IOException {
        Set<Keying> keyings = new HashSet<>();
        for (Draft draft : study.drafts()) {
            Keying keying = CacheOptions.settings(draft.cache()).keying();
            if (keying.byContent() && !sample.equals(Share.WHOLE)) {
                throw study.trace()
                        .options()
                        .error(
                                TraceSection.SAMPLE,
                                "a sample is chosen by URL, which would tear apart the objects of `key: content`",
                                "Remove one of the two.");
            }
            if (needsAverageObject(draft) || (needsFootprint(draft) && !measured.containsKey(nameOf(keying)))) {
                keyings.add(keying);
            }
        }
        Census census =
                new Census(assignments, keyings, sample, passes, study.engine().keepsParsed());
        Findings findings = trace.survey(census);
        census.footprints().forEach((keying, bytes) -> measured.putIfAbsent(nameOf(keying), bytes));
        objectSizes = census.sizes();
        return findings;
    }

    long warmUpRequests(Findings findings) {
        TraceSection.WarmUp warmUp = study.trace().options().get(TraceSection.WARM_UP);
        if (warmUp.share().equals(Share.NONE)) {
            return sample.of(warmUp.requests(), 1);
        }
        if (trace.isEndless()) {
            throw study.trace()
                    .options()
                    .error(
                            TraceSection.WARM_UP,
                            "an endless topic has no length to take a share of",
                            "Give a time, such as 6h.");
        }
        return measured.computeIfAbsent(WARM_UP, key -> sample.of(warmUp.share().of(findings.requests(), 1), 1));
    }

    /** Replaces {@code average-object: auto} by the mean room that those objects take which the largest cache can store. */
    void fillInAverageObject(Draft draft, CacheSettings cache, List<Long> sizes) {
        if (!AverageObject.isAuto(draft.scheme())) {
            return;
        }
        long capacity = Collections.max(sizes);
        Capacity maxObject = cache.maxObject();
        long largest = Math.min(capacity, maxObject == null ? capacity : maxObject.bytesOf(() -> capacity, 1));
        long bytes = measured.computeIfAbsent(
                averageObjectOf(draft),
                name -> requireNonNull(objectSizes.get(cache.keying()))
                        .meanSpace(largest, cache.space())
                        .orElse(Findings.USUAL_SIZE));
        draft.scheme().putMeasured(AverageObject.OPTION, Long.toString(bytes));
    }

    Footprint footprint(Draft draft, Keying keying, SourceColumns columns) {
        return new Footprint() {
            @Override
            public long total() {
                return requireNonNull(measured.get(nameOf(keying)));
            }

            @Override
            public long ofProxy(int proxy) {
                String prefix = nameOf(keying) + " in column " + columns.proxyColumnOf(draft) + " of proxy ";
                if (!measured.containsKey(prefix + proxy)) {
                    long[] own = measureOwn(draft, keying, columns);
                    IntStream.range(0, own.length).forEach(other -> measured.put(prefix + other, own[other]));
                }
                return requireNonNull(measured.get(prefix + proxy));
            }

            @Override
            public Share sample() {
                return sample;
            }
        };
    }

    private long[] measureOwn(Draft draft, Keying keying, SourceColumns columns) {
        int column = columns.proxyColumnOf(draft);
        List<Sequencing.Dealing> dealings = columns.dealings().stream()
                .filter(dealing -> dealing.column() == column)
                .toList();
        if (trace.isTopic() && !dealings.isEmpty()) {
            throw draft.cache()
                    .error(
                            CacheOptions.SIZE,
                            "the own footprints of split sources cannot be measured on a topic",
                            "Give the sizes in bytes, or replay the files.");
        }
        Encoding encoding = new Encoding(
                columns.encoding().assigners(), false, keying.byContent(), keying.classic(), sample, keying.timed());
        Trace whole = trace;
        int proxies = columns.fleetOf(draft).size();
        try {
            return passes.alone(
                    "own footprints",
                    (only, shuffle) -> OwnFootprints.measure(
                            whole, encoding, new Sequencing(0, 0, dealings), column, proxies, keying));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private boolean needsAverageObject(Draft draft) {
        boolean needed = AverageObject.isAuto(draft.scheme()) && !measured.containsKey(averageObjectOf(draft));
        if (needed && trace.isEndless()) {
            throw draft.scheme()
                    .error(
                            AverageObject.OPTION,
                            "`auto` measures the whole trace, and an endless topic has no end",
                            "Give a size. A run with `auto` on a day's logs writes it into study.resolved.yaml.");
        }
        return needed;
    }

    /** Whether a size is a share of the whole footprint. It refuses any share on an endless topic. */
    private boolean needsFootprint(Draft draft) {
        boolean needed = needsFootprint(draft.cache());
        for (Options own : draft.ownCaches()) {
            needed |= needsFootprint(own);
        }
        for (Option<?> option : draft.type().options()) {
            needed |= draft.scheme().peek(option).orElse(null) instanceof Capacity size
                    && isShareOfAll(draft.scheme(), option, size);
        }
        return needed;
    }

    private boolean needsFootprint(Options cache) {
        boolean needed = isShareOfAll(cache, CacheOptions.SIZE, cache.get(CacheOptions.SIZE));
        for (Capacity size : cache.find(CacheOptions.SIZES).orElse(Map.of()).values()) {
            needed |= isShareOfAll(cache, CacheOptions.SIZES, size);
        }
        return needed;
    }

    private boolean isShareOfAll(Options options, Option<?> option, Capacity size) {
        if (size.share() != null && trace.isEndless()) {
            throw options.error(
                    option,
                    "`" + option.key() + "` is " + size + " of the trace's footprint, and an endless topic has none",
                    "Give it in bytes, as in " + option.key()
                            + ": 8GiB. `meshreplay profile` shows the footprint of a day's logs.");
        }
        return size.share() != null && !size.own();
    }

    private static String nameOf(Keying keying) {
        return "footprint by " + (keying.byContent() ? "content" : "url") + (keying.classic() ? ", classic" : "")
                + (keying.timed() ? ", whole objects" : "");
    }

    private static String averageObjectOf(Draft draft) {
        return "average object of scenario " + draft.name();
    }
}
