package org.meshreplay.model.network;

import java.util.List;
import org.meshreplay.model.Mix;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Values;

/** Round trips drawn once for each pair from a normal distribution, and cut to a range. */
record GaussianLinks(long mean, long deviation, long least, long most, long seed) implements Links {
    private static final Option<Long> MEAN =
            new Option<>("mean", Values.TIME, "140ms", "The Gaussian model's mean round trip.");
    private static final Option<Long> DEVIATION =
            new Option<>("deviation", Values.TIME, "40ms", "The Gaussian model's standard deviation.");
    private static final Option<Long> LEAST =
            new Option<>("least", Values.TIME, "20ms", "The Gaussian model's shortest round trip.");
    private static final Option<Long> MOST =
            new Option<>("most", Values.TIME, "260ms", "The Gaussian model's longest round trip.");
    private static final Option<Long> SEED = new Option<>("seed", Values.SEED, "1", "Seeds the Gaussian model.");
    static final List<Option<?>> OPTIONS = List.of(MEAN, DEVIATION, LEAST, MOST, SEED);

    static GaussianLinks read(Options options) {
        GaussianLinks links = new GaussianLinks(
                options.get(MEAN), options.get(DEVIATION), options.get(LEAST), options.get(MOST), options.get(SEED));
        if (links.mean < links.least || links.mean > links.most) {
            throw options.error(MEAN, "the mean is not between `least` and `most`", "Set all three.");
        }
        return links;
    }

    @Override
    public long roundTripMicros(int from, int to) {
        long bits = Mix.mix(Mix.mix(seed) + ((long) Math.min(from, to) << 32) + Math.max(from, to));
        // Box and Muller's transform, in StrictMath so that every machine draws the same.
        double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - Mix.toUnit(bits)));
        double normal = radius * StrictMath.cos(2 * Math.PI * Mix.toUnit(Mix.mix(bits)));
        return Math.max(least, Math.min(most, mean + Math.round((double) deviation * normal)));
    }
}
