package org.meshreplay.job.advice;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Prose;
import org.meshreplay.job.report.Briefing;
import org.meshreplay.job.report.PaperReport;
import org.meshreplay.job.sample.Misses;
import org.meshreplay.job.sample.Misses.Burden;

/** Why do I miss? The causes of the origin's requests today and under the advice, and the places that cost the most. */
record WhyMisses(Misses today, Misses advised) {
    private static final int PLACES_SHOWN = 8;
    private static final int CAUSES_NAMED = 4;

    /** A place that costs less than this share of the mean place is not worth a row. */
    private static final double LEAST_SHARE = 0.1;

    Briefing.Section section() {
        Burden all = Misses.sumOf(today.byCause());
        if (all.requests() == 0) {
            return new Briefing.Section("Why do I miss?", List.of("The origin is never asked."), null, List.of());
        }
        List<String> causes = Stream.of(today, advised)
                .flatMap(misses -> misses.byCause().keySet().stream())
                .distinct()
                .sorted(Comparator.comparingLong(
                                (String cause) -> -burdenOf(today, cause).requests())
                        .thenComparing(Function.identity()))
                .toList();
        return new Briefing.Section(
                "Why do I miss?",
                List.of(
                        "Of the origin's requests today: " + shares(today) + ".",
                        "Under the advice: " + shares(advised) + "."),
                today.byPlace().isEmpty() ? null : places(all),
                List.of(
                        figure("The origin's requests by cause", causes, Burden::requests, all),
                        figure("The origin's bytes by cause", causes, Burden::bytes, all)));
    }

    private static String shares(Misses misses) {
        double all = (double) Misses.sumOf(misses.byCause()).requests();
        return all == 0
                ? "none"
                : byRequests(misses.byCause())
                        .limit(CAUSES_NAMED)
                        .map(cause -> Prose.percent((double) cause.getValue().requests() / all) + " " + cause.getKey())
                        .collect(Collectors.joining(", "));
    }

    private Briefing.Table places(Burden all) {
        List<List<String>> rows = today.byPlace().entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, Map<String, Burden>> place) ->
                                -Misses.sumOf(place.getValue()).bytes())
                        .thenComparing(Map.Entry::getKey))
                .limit(PLACES_SHOWN)
                .filter(place -> (double) Misses.sumOf(place.getValue()).bytes()
                        >= LEAST_SHARE * (double) all.bytes() / today.byPlace().size())
                .map(place -> List.of(
                        place.getKey(),
                        Prose.percent((double) Misses.sumOf(place.getValue()).bytes() / (double) all.bytes()),
                        Prose.percent((double) Misses.sumOf(place.getValue()).requests() / (double) all.requests()),
                        byRequests(place.getValue()).findFirst().orElseThrow().getKey()))
                .toList();
        return new Briefing.Table(
                List.of("costliest today", "origin bytes", "origin requests", "main cause"), rows, true);
    }

    private PaperReport.Figure figure(String title, List<String> causes, ToLongFunction<Burden> measure, Burden all) {
        BiFunction<String, Misses, PaperReport.Series> series = (name, misses) -> new PaperReport.Series(
                name,
                causes.stream()
                        .<@Nullable Double>map(cause -> 100.0
                                * (double) measure.applyAsLong(burdenOf(misses, cause))
                                / (double) Math.max(1, measure.applyAsLong(all)))
                        .toList());
        return new PaperReport.Figure(
                title,
                PaperReport.Kind.BARS,
                "",
                "% of today's",
                false,
                causes,
                List.of(series.apply("advised", advised), series.apply("today", today)));
    }

    private static Stream<Map.Entry<String, Burden>> byRequests(Map<String, Burden> causes) {
        return causes.entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, Burden> cause) ->
                                -cause.getValue().requests())
                        .thenComparing(Map.Entry::getKey));
    }

    private static Burden burdenOf(Misses misses, String cause) {
        return misses.byCause().getOrDefault(cause, Burden.NONE);
    }
}
