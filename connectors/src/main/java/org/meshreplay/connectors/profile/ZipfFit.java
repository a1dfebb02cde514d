package org.meshreplay.connectors.profile;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Estimates the skew of popularity: the slope of requests against rank, on logarithmic scales. */
final class ZipfFit {
    /** Below this, chance decides the counts more than popularity does. */
    private static final int FEWEST_REQUESTS = 5;

    private static final int FEWEST_POINTS = 5;
    private static final int FIRST_RANK_OF_A_SAMPLE = 10;

    private ZipfFit() {}

    /** Takes the counts in rising order. A sample's top ranks are left out, since they depend on what was drawn. */
    static @Nullable Double skew(long[] counts, boolean sampled) {
        List<double[]> points = new ArrayList<>();
        // Ranks a constant factor apart, or the long tail would outweigh the head.
        for (int rank = sampled ? FIRST_RANK_OF_A_SAMPLE : 1;
                rank <= counts.length && counts[counts.length - rank] >= FEWEST_REQUESTS;
                rank += Math.max(1, rank / 8)) {
            points.add(new double[] {Math.log(rank), Math.log((double) counts[counts.length - rank])});
        }
        if (points.size() < FEWEST_POINTS) {
            return null;
        }
        double meanX = points.stream().mapToDouble(point -> point[0]).average().orElseThrow();
        double covariance = points.stream()
                .mapToDouble(point -> (point[0] - meanX) * point[1])
                .sum();
        double variance = points.stream()
                .mapToDouble(point -> (point[0] - meanX) * (point[0] - meanX))
                .sum();
        return Math.max(0, -covariance / variance);
    }
}
