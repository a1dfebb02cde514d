package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;

/** How large? Replays set-ups with all of their caches halved and doubled, again and again. */
final class SizeCurves {
    /** The knee is where no further doubling adds this much to the hit ratio. */
    private static final double KNEE_GAIN = 0.01;

    private static final int MOST_DOUBLINGS = 10;
    private static final int MOST_SIZES = 13;
    private static final int STEPS_PER_DOUBLING = 8;

    private final Sample sample;
    private final List<Candidate> candidates;
    private final List<Double> factors;
    private final Map<String, ScenarioResult> unscaled = new HashMap<>();
    private final List<List<ScenarioResult>> curves = new ArrayList<>();

    /** The first candidate is the recommended one. */
    SizeCurves(Sample sample, List<Candidate> candidates) {
        this.sample = sample;
        this.candidates = candidates;
        int holdsAll = Math.min(MOST_DOUBLINGS, Math.getExponent(sample.roomForAll() / Math.max(1, meanSize())) + 1);
        int last = Math.max(1, holdsAll);
        factors = IntStream.rangeClosed(Math.max(last - MOST_SIZES + 1, Math.min(-3, holdsAll - 6)), last)
                .mapToObj(power -> Math.scalb(1.0, power))
                .toList();
        for (Candidate candidate : candidates) {
            List<ScenarioResult> sampled = replay(candidate, factors);
            unscaled.put(candidate.name(), sampled.get(factors.indexOf(1.0)));
            curves.add(carriedOver(candidate, sampled));
        }
    }

    Briefing.Section section(@Nullable Share target) {
        List<String> sentences = new ArrayList<>(List.of(knee()));
        for (int at = 0; target != null && at < candidates.size(); at++) {
            sentences.add(sizeFor(target, at));
        }
        return new Briefing.Section(
                "How large?",
                sentences,
                null,
                List.of(
                        figure("Hit ratio by cache size", "% of requests", result -> 100 * result.number("hit_ratio")),
                        figure(
                                "Origin bytes by cache size",
                                "MiB",
                                result -> result.number("origin_bytes") / (1 << 20))));
    }

    private String knee() {
        List<Double> ratios =
                curves.get(0).stream().map(result -> result.number("hit_ratio")).toList();
        int last = ratios.size() - 1;
        int knee = last;
        while (knee > 0 && ratios.get(knee) - ratios.get(knee - 1) < KNEE_GAIN) {
            knee--;
        }
        String now = "Under the advice, " + sizeAt(1) + " a proxy gives "
                + Prose.percent(ratios.get(factors.indexOf(1.0))) + " hits. ";
        return now
                + (knee == last
                        ? "The curve has no knee up to " + sizeAt(factors.get(last)) + ", which gives "
                                + Prose.percent(ratios.get(last)) + "."
                        : "The knee is at " + sizeAt(factors.get(knee)) + (knee == 0 ? " or below" : "") + " with "
                                + Prose.percent(ratios.get(knee)) + ": beyond it, no doubling adds a point.");
    }

    private String sizeFor(Share target, int number) {
        Candidate candidate = candidates.get(number);
        List<ScenarioResult> curve = curves.get(number);
        OptionalInt first = firstReaching(target, curve);
        if (first.isEmpty()) {
            return "No size gives " + target + " hits under " + candidate.name() + ": "
                    + sizeAt(factors.get(factors.size() - 1)) + " a proxy gives "
                    + Prose.percent(curve.get(curve.size() - 1).number("hit_ratio")) + ".";
        }
        double enough = factors.get(first.getAsInt());
        List<Double> finer = IntStream.range(1, STEPS_PER_DOUBLING)
                .mapToObj(step -> enough / 2 * (1 + (double) step / STEPS_PER_DOUBLING))
                .toList();
        OptionalInt closer = firstReaching(target, carriedOver(candidate, replay(candidate, finer)));
        double factor = closer.isPresent() ? finer.get(closer.getAsInt()) : enough;
        return "For " + target + " hits, " + candidate.name() + " needs " + (first.getAsInt() == 0 ? "at most " : "")
                + sizeAt(factor) + " a proxy"
                + (Hardware.hasParents(candidate.result())
                        ? ", and " + Units.formatBytes(factor * Hardware.ofParents(candidate.result())) + " above them."
                        : ".");
    }

    private static OptionalInt firstReaching(Share target, List<ScenarioResult> curve) {
        return IntStream.range(0, curve.size())
                .filter(at -> curve.get(at).number("hit_ratio") >= target.fraction())
                .findFirst();
    }

    private List<ScenarioResult> replay(Candidate candidate, List<Double> by) {
        return sample.replay(by.stream()
                .map(factor -> scaled(candidate, factor).named("times " + factor))
                .toList());
    }

    private List<ScenarioResult> carriedOver(Candidate candidate, List<ScenarioResult> sampled) {
        return sampled.stream()
                .map(result ->
                        Scores.carriedOver(result, requireNonNull(unscaled.get(candidate.name())), candidate.result()))
                .toList();
    }

    private static Setup scaled(Candidate candidate, double factor) {
        ScenarioResult result = candidate.result();
        DoubleFunction<String> size = bytes -> Long.toString(Math.round(factor * bytes));
        ConfigSettings edges = ConfigSettings.ofEdges(result);
        long usual = edges.usualBytes();
        Map<String, String> others = new LinkedHashMap<>();
        edges.bytes().entrySet().stream()
                .filter(proxy -> proxy.getValue() != usual)
                .forEach(proxy ->
                        others.put(proxy.getKey(), size.apply(proxy.getValue().doubleValue())));
        Setup setup = candidate
                .setup()
                .withCache("size", size.apply((double) usual))
                .withCache("sizes", others.isEmpty() ? null : others);
        if (!Hardware.hasParents(result)) {
            return setup;
        }
        String each = size.apply(Hardware.ofParents(result)
                / (result.nodes().size() - result.proxies().size()));
        if (setup.schemeName().equals("hierarchy")) {
            return setup.withScheme("parent-size", each);
        }
        Map<Object, Object> parent = new HashMap<>((Map<?, ?>) setup.scheme().getOrDefault("parent", Map.of()));
        parent.put("size", each);
        return setup.withScheme("parent", parent);
    }

    private PaperReport.Figure figure(String title, String yLabel, ToDoubleFunction<ScenarioResult> value) {
        return new PaperReport.Figure(
                title,
                PaperReport.Kind.LINES,
                "Cache of a proxy; any parent grows with it",
                yLabel,
                false,
                factors.stream().map(this::sizeAt).toList(),
                IntStream.range(0, candidates.size())
                        .mapToObj(at -> new PaperReport.Series(
                                candidates.get(at).name(),
                                curves.get(at).stream()
                                        .<@Nullable Double>map(value::applyAsDouble)
                                        .toList()))
                        .toList());
    }

    private String sizeAt(double factor) {
        return Units.formatBytes(factor * meanSize());
    }

    private double meanSize() {
        ScenarioResult result = candidates.get(0).result();
        return Hardware.ofProxies(result) / result.proxies().size();
    }
}
