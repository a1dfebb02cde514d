package org.meshreplay.job.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;

/** Points of the cumulative distribution of response times: {@code share} of the requests took at most {@code ms}. */
record ResponseCurve(List<BigDecimal> ms, List<@Nullable Float> share) {
    /** Keeps a point when the share has risen by one part in {@code points}, or the time has doubled, as in a thin tail. */
    static ResponseCurve of(List<ScenarioResult.Bucket> buckets, int points) {
        long total = buckets.stream().mapToLong(ScenarioResult.Bucket::requests).sum();
        ResponseCurve curve = new ResponseCurve(new ArrayList<>(), new ArrayList<>());
        long sum = 0;
        long keptSum = 0;
        double keptMs = -1;
        for (ScenarioResult.Bucket bucket : buckets) {
            sum += bucket.requests();
            if (sum == total || sum - keptSum > total / points || bucket.ms().doubleValue() > 2 * keptMs) {
                curve.ms.add(bucket.ms());
                curve.share.add(Json.ratio((double) sum, (double) total));
                keptSum = sum;
                keptMs = bucket.ms().doubleValue();
            }
        }
        return curve;
    }
}
