package org.meshreplay.job.advice;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import org.meshreplay.job.results.ScenarioResult;

/** What decides among the set-ups that meet the limits. */
public enum Goal {
    /** Queries, replies, updates and forwards. */
    MESSAGES("the fewest messages", "sends more messages", trial -> trial.number("messages_per_request")),
    BYTES("the fewest control bytes", "sends more control bytes", trial -> trial.number("control_bytes_per_request")),
    HITS("the most hits", "has fewer hits", trial -> -trial.number("hit_ratio")),
    TIME("the shortest mean response time", "responds more slowly", trial -> trial.number("mean_response_ms")),
    /** The mean of the origin's requests and bytes, each as a share of today's. */
    ORIGIN("the least load on the origin", "loads the origin more", trial -> trial.number(Scores.ORIGIN_LOAD)),
    COST("the lowest cost", "costs more", trial -> trial.number(Scores.MONTHLY_COST));

    private final String best;
    private final String worse;

    @SuppressWarnings("ImmutableEnumChecker") // A function with no state.
    private final ToDoubleFunction<ScenarioResult> cost;

    Goal(String best, String worse, ToDoubleFunction<ScenarioResult> cost) {
        this.best = best;
        this.worse = worse;
        this.cost = cost;
    }

    public String best() {
        return best;
    }

    /** Ties go to more hits, then less memory, then fewer messages. */
    Comparator<ScenarioResult> order() {
        return Comparator.comparingDouble(cost)
                .thenComparingDouble(HITS.cost)
                .thenComparingLong(trial -> trial.count("summary_bytes_per_proxy"))
                .thenComparingDouble(MESSAGES.cost);
    }

    /** Whether one result beats another by more than a share. Where the goal sees no difference, the origin's load decides. */
    boolean gains(ScenarioResult one, ScenarioResult other, double share) {
        double gain = cost.applyAsDouble(other) - cost.applyAsDouble(one);
        return (gain == 0 && this != ORIGIN)
                ? ORIGIN.gains(one, other, share)
                : gain > share * Math.abs(cost.applyAsDouble(other));
    }

    String whyBehind(ScenarioResult loser, ScenarioResult winner) {
        return cost.applyAsDouble(loser) > cost.applyAsDouble(winner)
                ? worse
                : "ties, and is no better in hits or memory";
    }
}
