package org.meshreplay.job.bloom;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.Prose;
import org.meshreplay.model.InputException;
import org.meshreplay.model.option.Share;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.summary.FilterSizing;
import org.meshreplay.model.summary.SummarySettings;

/**
 * Finds the filter that fits a budget.
 *
 * @param hashes null for the best number at each load factor
 */
public record FilterSearch(
        long objects, int proxies, @Nullable Integer hashes) {
    /** False positives are below 1e-12 here, so that more bits buy nothing. */
    public static final int MOST_LOAD_FACTOR = 64;

    public FilterSizing withLoadFactor(int loadFactor, String place) {
        if (loadFactor > mostLoadFactor()) {
            throw new InputException(
                    place,
                    "the filter would need more than the 2^31 bits that an update can address",
                    "Use a load factor of at most " + mostLoadFactor() + ".");
        }
        return at(loadFactor);
    }

    /** The most exact filter of which a proxy can hold its own counters and every peer's copy. */
    public FilterSizing withinMemory(long bytes, String place) {
        return all().filter(sizing -> sizing.memoryBytes() <= bytes)
                .max(Comparator.comparingInt(FilterSizing::loadFactor))
                .orElseThrow(() -> new InputException(
                        place,
                        "even one bit for each object takes " + Units.formatBytes((double) at(1).memoryBytes()),
                        "Allow more memory, or share among fewer proxies."));
    }

    /** The smallest filter whose {@code error} is at most {@code most}. */
    public FilterSizing withinError(ToDoubleFunction<FilterSizing> error, Share most, String place) {
        return all().filter(sizing -> error.applyAsDouble(sizing) <= most.fraction())
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        "the largest filter, with load factor " + mostLoadFactor() + ", still errs by "
                                + Prose.percent(error.applyAsDouble(at(mostLoadFactor()))),
                        hashes == null ? "Allow more errors." : "Allow more errors, or leave out --hashes."));
    }

    private Stream<FilterSizing> all() {
        return IntStream.rangeClosed(1, mostLoadFactor()).mapToObj(this::at);
    }

    private FilterSizing at(int loadFactor) {
        return hashes == null
                ? FilterSizing.withBestHashes(objects, proxies, loadFactor)
                : new FilterSizing(objects, proxies, loadFactor, hashes);
    }

    private int mostLoadFactor() {
        return (int) Math.min(MOST_LOAD_FACTOR, SummarySettings.Filter.MOST_BITS / objects);
    }
}
