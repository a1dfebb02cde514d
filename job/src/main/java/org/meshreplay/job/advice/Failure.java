package org.meshreplay.job.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.TimeChart;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.option.Units;

/** What if one fails? The busiest member's load under the advice, and what the origin sees once that member is down. */
record Failure(Sample sample, Candidate advised) {
    private static final String TITLE = "What if one fails?";

    Briefing.Section section() {
        ScenarioResult result = advised.result();
        int busiest = IntStream.range(0, result.nodes().size())
                .filter(node -> node < result.proxies().size() || Hardware.hasParents(result))
                .boxed()
                .max(Comparator.comparingLong(this::loadOf))
                .orElseThrow();
        double seconds = Month.countedSeconds(result, sample.facts().lastTime());
        boolean isParent = busiest >= result.proxies().size();
        String load = "The busiest member is “" + result.nodes().get(busiest).name() + "”, with "
                + Prose.number((double) loadOf(busiest) / result.number("sample") / seconds) + " requests a second: "
                + Prose.percent((double) loadOf(busiest) / result.number("requests")) + " of the clients' requests.";

        String window = TimeChart.windowFor((long) (seconds * Units.SECOND));
        long failsAt = sample.facts().lastTime() - (long) (seconds * Units.SECOND) / 2;
        Setup up = advised.setup().named("all up");
        List<ScenarioResult> both = sample.replay(
                List.of(
                        up,
                        without(isParent ? null : result.nodes().get(busiest).name(), failsAt)),
                "output.window=" + window);
        // The first and the last window are only partly filled.
        List<ScenarioResult.Window> windows = both.get(0).timeline().stream()
                .skip(1)
                .limit(Math.max(0, both.get(0).timeline().size() - 2))
                .toList();
        long from = failsAt - failsAt % Units.micros(window);
        if (windows.stream().noneMatch(any -> startOf(any) >= from)) {
            return new Briefing.Section(
                    TITLE, List.of(load, "The trace is too short to show a failure."), null, List.of());
        }
        Map<Long, ScenarioResult.Window> failed =
                both.get(1).timeline().stream().collect(Collectors.toMap(Failure::startOf, Function.identity()));
        List<ScenarioResult.Window> withFailure = windows.stream()
                .map(any -> startOf(any) < from ? any : failed.getOrDefault(startOf(any), any))
                .toList();
        double scale = result.number("origin_requests")
                / result.number("sample")
                / Math.max(1, both.get(0).number("origin_requests"))
                / sample.share().fraction()
                * Units.SECOND
                / (double) Units.micros(window);
        ToDoubleFunction<long[]> rate = counts -> scale * (double) counts[Counter.ORIGIN_REQUESTS.ordinal()];
        ToDoubleFunction<List<ScenarioResult.Window>> peak = all -> all.stream()
                .filter(any -> startOf(any) >= from)
                .mapToDouble(any -> rate.applyAsDouble(any.counts()))
                .max()
                .orElseThrow();
        return new Briefing.Section(
                TITLE,
                List.of(
                        load,
                        "If it is down for the second half of the trace, the origin's peak over " + window + " is "
                                + Prose.number(peak.applyAsDouble(withFailure)) + " requests a second, against "
                                + Prose.number(peak.applyAsDouble(windows)) + ". "
                                + (isParent
                                        ? "The proxies then fetch from the origin."
                                        : "That is the worst case, in which its own clients go straight to the origin.")),
                null,
                List.of(TimeChart.of(
                        "The origin when the busiest member fails",
                        "Requests a second",
                        windows,
                        List.of(
                                TimeChart.series("all up", windows, rate),
                                TimeChart.series("one down", withFailure, rate)))));
    }

    /** A parent is in the way of no proxy's cache, so the proxies behave as if they had never had it. */
    private Setup without(@Nullable String proxy, long failsAt) {
        Setup down = advised.setup().named("one down");
        if (proxy == null) {
            return down.under(Map.of("scheme", "icp".equals(down.scheme().get("siblings")) ? "icp" : "none"));
        }
        long from = Math.max(0, failsAt - sample.lines().get(0).record().time);
        return down.withScheme(
                "down",
                List.of(Map.of(
                        "proxy",
                        proxy,
                        "from",
                        Spell.time(from),
                        "until",
                        Spell.time(sample.facts().spanMicros() + Units.SECOND))));
    }

    /** The requests that reach a node's cache. On a ring, those that a proxy passes on do not. */
    private long loadOf(int node) {
        ScenarioResult result = advised.result();
        ScenarioResult.NodeLoad load = result.nodes().get(node);
        long passedOn = Hardware.isRing(result) ? result.proxies().get(node).counts()[Counter.FORWARDS.ordinal()] : 0;
        return load.requests() - passedOn + Math.max(load.forwards(), load.served());
    }

    private static long startOf(ScenarioResult.Window window) {
        return window.start().longValue() * Units.SECOND;
    }
}
