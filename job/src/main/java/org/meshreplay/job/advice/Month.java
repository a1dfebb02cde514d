package org.meshreplay.job.advice;

import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Units;

/** A set-up's traffic in 30 days, at the rate of the part of the trace that was counted, and its cache space. */
record Month(double originRequests, double originBytes, double peerBytes, double diskBytes) {
    private static final double SECONDS = 30 * 86_400;

    /** {@code lastTime} is that of the trace's last request, in microseconds. */
    static Month of(ScenarioResult result, long lastTime) {
        double scale = SECONDS / countedSeconds(result, lastTime) / result.number("sample");
        return new Month(
                scale * result.number("origin_requests"),
                scale * result.number("origin_bytes"),
                scale * peerBytes(result),
                Hardware.ofAll(result));
    }

    static double countedSeconds(ScenarioResult result, long lastTime) {
        return Math.max(1, (double) lastTime / Units.SECOND - result.number("counted_from"));
    }

    /** No counter has the bodies of forwards. One to an owner is taken for a mean response, and one to a parent for a mean fetch. */
    private static double peerBytes(ScenarioResult result) {
        double forwarded = Hardware.isRing(result)
                ? result.number("bytes") / result.number("requests")
                : result.number("origin_bytes") / Math.max(1, result.number("origin_requests"));
        return result.number("query_bytes")
                + result.number("update_bytes")
                + Math.max(result.number("remote_hit_bytes"), forwarded * result.number("forwards"));
    }
}
