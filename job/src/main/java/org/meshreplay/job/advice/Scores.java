package org.meshreplay.job.advice;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;

/** Adds the columns by which {@link Goal#ORIGIN} and {@link Goal#COST} rank results, and puts estimates beside exact ones. */
record Scores(ScenarioResult today, Prices prices, long lastTime) {
    static final String ORIGIN_LOAD = "origin_load";
    static final String MONTHLY_COST = "monthly_cost";

    /** The origin's load is the mean of its requests and its bytes, each as a share of today's. */
    ScenarioResult of(ScenarioResult result) {
        return with(
                result,
                Map.of(
                        ORIGIN_LOAD,
                        (shareOfToday(result, "origin_requests") + shareOfToday(result, "origin_bytes")) / 2,
                        MONTHLY_COST,
                        prices.totalOf(Month.of(result, lastTime))));
    }

    double shareOfToday(ScenarioResult result, String column) {
        return result.number(column) / Math.max(1, today.number(column));
    }

    /**
     * What a result on a sample suggests for the whole trace, given another set-up's results on both. A few popular objects
     * sway a sample's hits but hardly its misses, so the misses carry over.
     */
    static ScenarioResult carriedOver(ScenarioResult sampled, ScenarioResult sampledBase, ScenarioResult wholeBase) {
        Map<String, Number> columns = new HashMap<>();
        for (String column : List.of("origin_fetches", "origin_requests", "origin_bytes", "mean_response_ms")) {
            columns.put(
                    column,
                    sampled.number(column)
                            * wholeBase.number(column)
                            / Math.max(Double.MIN_NORMAL, sampledBase.number(column)));
        }
        columns.put(
                "hit_ratio",
                Math.max(
                        0,
                        1
                                - requireNonNull(columns.get("origin_fetches")).doubleValue()
                                        / wholeBase.number("requests")));
        return with(sampled, columns);
    }

    static ScenarioResult with(ScenarioResult result, Map<String, ? extends Number> columns) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>(result.row());
        row.putAll(columns);
        return new ScenarioResult(
                result.name(),
                result.family(),
                result.swept(),
                result.settings(),
                row,
                result.proxies(),
                result.timeline(),
                result.classes(),
                result.nodes(),
                result.parties(),
                result.served(),
                result.responseTimes());
    }
}
