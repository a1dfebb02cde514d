package org.meshreplay.model.network;

import java.util.List;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.option.Values;

/** Round trips as a study lists them. */
record MatrixLinks(long[][] micros) implements Links {
    static final Option<List<List<Double>>> RTT_MS = new Option<>(
            "rtt-ms",
            Values.number(0, 1e9).list().list(),
            null,
            "Round trips in milliseconds: a row for each proxy, with a number for each proxy.");

    static MatrixLinks read(Options options, Fleet fleet) {
        List<List<Double>> rows = options.get(RTT_MS);
        if (rows.size() != fleet.size() || rows.stream().anyMatch(row -> row.size() != fleet.size())) {
            throw options.error(
                    RTT_MS,
                    "the matrix does not fit the " + fleet.size() + " proxies",
                    "Give " + fleet.size() + " rows of " + fleet.size() + " numbers, in the order of the proxies.");
        }
        return new MatrixLinks(rows.stream()
                .map(row -> row.stream()
                        .mapToLong(millis -> Math.round(millis * Units.MILLISECOND))
                        .toArray())
                .toArray(long[][]::new));
    }

    @Override
    public long roundTripMicros(int from, int to) {
        return micros[from][to];
    }
}
