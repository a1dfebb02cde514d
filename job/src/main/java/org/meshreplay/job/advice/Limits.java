package org.meshreplay.job.advice;

import java.util.ArrayList;
import java.util.List;
import org.meshreplay.job.Prose;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;

/**
 * What a set-up may cost, and what it must bring.
 *
 * @param memoryBytes of summaries, per proxy on average
 * @param controlBytes of queries, replies and updates, per request
 * @param lostHits as a share of ICP's hits
 * @param leastGain the share of the requests that sharing must turn into hits to be worth having
 */
public record Limits(double memoryBytes, double controlBytes, Share lostHits, Share leastGain) {
    Trial judge(ScenarioResult result, ScenarioResult alone, ScenarioResult icp) {
        double lost = hits(icp) == 0 ? 0 : (hits(icp) - hits(result)) / hits(icp);
        double gain = (hits(result) - hits(alone)) / result.number("requests");
        double memory = result.number("summary_bytes_per_proxy");
        double control = result.number("control_bytes_per_request");
        List<Trial.Breach> breaches = new ArrayList<>();
        if (memory > memoryBytes) {
            breaches.add(new Trial.Breach(
                    "needs over " + Units.formatBytes(memoryBytes) + " of memory", 1 - memoryBytes / memory));
        }
        if (control > controlBytes) {
            breaches.add(new Trial.Breach(
                    "sends over " + Prose.number(controlBytes) + " bytes a request", 1 - controlBytes / control));
        }
        if (lost > lostHits.fraction()) {
            breaches.add(new Trial.Breach("loses over " + lostHits + " of the hits", 1 - lostHits.fraction() / lost));
        }
        String futility = gain <= 0 || gain < leastGain.fraction()
                ? "gains too few hits"
                : result.number("speed_up") < 1 ? "is slower than not sharing" : null;
        return new Trial(result, gain, lost, breaches, futility);
    }

    private static double hits(ScenarioResult result) {
        return result.number("local_hits") + result.number("remote_hits");
    }
}
