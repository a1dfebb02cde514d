package org.meshreplay.job.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.job.sample.Server;
import org.meshreplay.job.sample.Setup;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.model.option.Units;

/**
 * A key of {@code cache} that can be fitted, and the values that are tried.
 *
 * @param values rising, if the knob {@link #isOrdered}
 * @param usual the index of the value that holds unless the log speaks against it
 * @param stride how many values apart the first trials usually are
 */
record Knob(String key, List<String> values, int usual, int stride) {
    static final String SIZE = "size";

    private static final int SIZES_PER_DOUBLING = 16;
    private static final int DOUBLINGS = 14;
    private static final int TIME_STRIDE = 4;
    private static final String NONE = "none";

    /** The times that people configure. */
    private static final List<String> TIMES = List.of(
            "1s 2s 3s 4s 5s 6s 8s 10s 12s 15s 20s 30s 45s 1m 90s 2m 3m 5m 10m 15m 20m 30m 45m 1h 2h 3h 4h 6h 8h 12h 1d 2d 3d 7d 14d 30d"
                    .split(" "));

    /** Sizes at most 6% apart, the round ones among them, up to one that holds everything. */
    static Knob size(double roomForAll) {
        int top = Math.max(DOUBLINGS + 4, Math.getExponent(roomForAll) + 1);
        List<String> sizes = IntStream.rangeClosed(0, DOUBLINGS * SIZES_PER_DOUBLING)
                .mapToObj(step -> Math.scalb(
                        1 + (double) (step % SIZES_PER_DOUBLING) / SIZES_PER_DOUBLING,
                        top - DOUBLINGS + step / SIZES_PER_DOUBLING))
                .map(bytes -> Spell.size(bytes, 6))
                .toList();
        return new Knob(SIZE, sizes, sizes.size() - 1, 2 * SIZES_PER_DOUBLING);
    }

    /** The knobs beside the size that a server has, and whose effect a log of so many microseconds could show. */
    static List<Knob> othersOf(Server server, boolean lacksLifetimes, long span) {
        List<Knob> knobs = new ArrayList<>();
        if (lacksLifetimes) {
            knobs.add(time("ttl", List.of(), NONE, NONE, span));
        }
        switch (server) {
            case NGINX ->
                knobs.addAll(List.of(
                        choice("lock", NONE, "5s", "1s", "200ms"),
                        choice("serve-stale", "never", "updating", "background"),
                        time("inactive", List.of(), "10m", "365d", span),
                        choice("min-uses", "1", "2", "3", "4", "5"),
                        choice("purge-every", "10s", "1s")));
            case VARNISH ->
                knobs.addAll(
                        List.of(choice("lock", "always", NONE), time("grace", List.of("0s"), "10s", "365d", span)));
            case SQUID, OTHER ->
                knobs.addAll(
                        List.of(choice("min-uses", "1", "2", "3"), choice("max-object", "100%", "512KiB", "4MiB")));
        }
        return knobs;
    }

    boolean isOrdered() {
        return stride > 1;
    }

    /** Whether its misses look like evictions, so that it and the size can stand in for each other. */
    boolean rivalsSize() {
        return List.of("ttl", "inactive", "min-uses").contains(key);
    }

    /** Under a lifetime that is nearly right, copies expire at wrong moments, so the right one shows only when it is tried. */
    int firstStride() {
        return key.equals("ttl") ? 1 : stride;
    }

    int last() {
        return values.size() - 1;
    }

    /** A usual value is left to the default, so that the study stays short. */
    Setup set(Setup setup, int index) {
        return setup.withCache(key, index == usual && !key.equals(SIZE) ? null : values.get(index));
    }

    int indexIn(Setup setup) {
        return setup.cache().get(key) instanceof String value ? values.indexOf(value) : usual;
    }

    private static Knob choice(String key, String... usualFirst) {
        return new Knob(key, List.of(usualFirst), 0, 1);
    }

    private static Knob time(String key, List<String> shortest, String usual, String longest, long span) {
        List<String> values = new ArrayList<>(shortest);
        TIMES.stream()
                .filter(time -> time.equals(usual) || Units.micros(time) < span)
                .forEach(values::add);
        values.add(longest);
        return new Knob(key, values, values.indexOf(usual), TIME_STRIDE);
    }
}
