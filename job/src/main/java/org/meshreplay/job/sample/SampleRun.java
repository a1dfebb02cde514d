package org.meshreplay.job.sample;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.job.plan.Replay;
import org.meshreplay.job.results.Figures;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.study.Draft;
import org.meshreplay.model.cache.Copies;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Tally;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.replay.JoinedFleet;
import org.meshreplay.model.replay.Part;
import org.meshreplay.model.replay.Slice;
import org.meshreplay.model.replay.Ticks;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.step.FetchEvents;
import org.meshreplay.model.summary.SummarySettings;

/** One scenario's replay of a sample, by the same fleet that the job's joined plan runs. */
final class SampleRun {
    final Scenario scenario;

    private final Draft draft;
    private final Encoded requests;
    private final Tally tally;
    private final double scale;
    private @Nullable JoinedFleet fleet;

    SampleRun(Replay replay, Draft draft, Encoded requests) {
        this.draft = draft;
        this.requests = requests;
        int number = replay.entryOf(draft.name()).own().number();
        scenario = replay.plan().members().stream()
                .filter(member -> member.number() == number)
                .findFirst()
                .orElseThrow()
                .scenario();
        tally = scenario.newTally(replay.plan().windowMicros());
        scale = 1 / replay.encoding().sample().fraction();
    }

    ScenarioResult run(UnaryOperator<FetchEvents> tap) {
        JoinedFleet caches = new JoinedFleet(
                scenario, IntStream.range(0, scenario.cacheSizes().size()).toArray(), tally, null, tap);
        fleet = caches;
        SummarySettings summaries = scenario.summarySettings();
        for (Slice slice : requests.slices()) {
            Ticks ticks = scenario.cache().isTimed()
                    ? slice.timedTicks()
                    : slice.ticksByInterval()
                            .getOrDefault(summaries == null ? 0 : summaries.intervalMicros(), new Ticks());
            caches.replay(new Part(slice.seenBy(scenario), ticks, slice.traceStart()));
        }
        return resultOf(tally.drain());
    }

    /** What a cache holds at this moment of the run. */
    Copies copiesOf(int cache) {
        return requireNonNull(fleet).copiesOf(cache);
    }

    /** The line behind a request, or behind one of its slices. */
    LogRecord lineOf(Request request) {
        return requests.records().get((int) request.get(Column.RANK));
    }

    private ScenarioResult resultOf(Counts counts) {
        Fleet proxies = scenario.fleet();
        Map<String, Object> settings = new LinkedHashMap<>(draft.scheme().filledIn());
        settings.put("cache", draft.cache().filledIn());
        return new ScenarioResult(
                draft.name(),
                draft.family(),
                draft.swept(),
                settings,
                rowOf(counts),
                IntStream.range(0, proxies.size())
                        .mapToObj(proxy -> new ScenarioResult.Proxy(
                                proxies.names().get(proxy),
                                proxies.groupNames().get(proxies.groupOf(proxy)),
                                scaled(scenario.sizes().get(proxy)),
                                counts.byProxy().get(proxy)))
                        .toList(),
                counts.byWindow().all().entrySet().stream()
                        .map(window ->
                                new ScenarioResult.Window(BigDecimal.valueOf(window.getKey(), 6), window.getValue()))
                        .toList(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of());
    }

    private Map<String, @Nullable Object> rowOf(Counts counts) {
        Map<String, @Nullable Object> row = new Figures(
                        Arrays.stream(counts.byProxy().sum()).map(this::scaled).toArray())
                .columns();
        row.put("scheme", draft.type().name());
        row.put("proxies", (long) scenario.fleet().size());
        row.put(
                "summary_bytes_per_proxy",
                scaled(counts.summaryMemory().sum()[0] / scenario.fleet().size()));
        row.put(
                "cache_bytes",
                Stream.concat(scenario.cacheSizes().stream(), scenario.scheme().ownCacheSizes().stream())
                        .mapToLong(this::scaled)
                        .sum());
        row.put("counted_from", BigDecimal.valueOf(requests.slices().get(0).firstCountedTime(), 6));
        row.put("sample", BigDecimal.ONE);
        return row;
    }

    private long scaled(long count) {
        return Math.round(scale * (double) count);
    }
}
