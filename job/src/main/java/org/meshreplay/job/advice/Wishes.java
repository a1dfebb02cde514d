package org.meshreplay.job.advice;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.meshreplay.job.results.ScenarioResult;
import org.meshreplay.job.sample.Spell;
import org.meshreplay.model.Internal;
import org.meshreplay.model.option.Share;

/**
 * What the user asks of the advice.
 *
 * @param goal null for the usual one of the fleet's server
 * @param schemes those to try; empty for all that suit the fleet
 * @param averageObject the bytes by which filters are dimensioned
 * @param parentSize as a study spells it; null for as much as all the proxies have
 * @param hitRatio a target for which to find the size
 */
@Internal
public record Wishes(
        Limits limits,
        @Nullable Goal goal,
        List<String> schemes,
        long averageObject,
        @Nullable String parentSize,
        @Nullable Share hitRatio,
        Prices prices,
        Addresses addresses) {
    /** The values of {@code schemes}. */
    public static final List<String> SCHEMES = Stream.concat(
                    ServerSearch.SCHEMES.stream(), SearchSpace.SCHEMES.stream())
            .toList();

    boolean allows(String scheme) {
        return schemes.isEmpty() || schemes.contains(scheme);
    }

    /** The size of each of so many parents, above the proxies of {@code fleet}. */
    String parentSizeFor(ScenarioResult fleet, long parents) {
        return parentSize == null ? Spell.size(Hardware.ofProxies(fleet) / (double) parents, 3) : parentSize;
    }
}
