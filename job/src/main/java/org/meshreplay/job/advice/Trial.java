package org.meshreplay.job.advice;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;

/**
 * One set-up, held against the limits.
 *
 * @param gain its hit ratio less that of no sharing
 * @param lostHits as a share of ICP's; below 0 if it has more
 * @param futility why it is not worth having at any cost, if so
 */
public record Trial(
        ScenarioResult result,
        double gain,
        double lostHits,
        List<Breach> breaches,
        @Nullable String futility) {
    /** A limit that is passed. {@code excess} is the share of the measured figure that lies above it. */
    public record Breach(String text, double excess) {}

    /** The same set-up, which the user's server cannot run. No limits can be passed by as much. */
    Trial unavailable(String why) {
        return new Trial(
                result,
                gain,
                lostHits,
                Stream.concat(Stream.of(new Breach(why, Integer.MAX_VALUE)), breaches.stream())
                        .toList(),
                futility);
    }

    boolean pays() {
        return futility == null;
    }

    boolean isFit() {
        return pays() && breaches.isEmpty();
    }

    /** How far it is from fit. One that does not pay comes behind all that do. */
    double shortfall() {
        return pays() ? breaches.stream().mapToDouble(Breach::excess).sum() : Double.MAX_VALUE;
    }

    String faults() {
        return Stream.concat(breaches.stream().map(Breach::text), Stream.ofNullable(futility))
                .collect(Collectors.joining("; "));
    }
}
