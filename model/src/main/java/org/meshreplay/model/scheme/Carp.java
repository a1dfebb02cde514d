package org.meshreplay.model.scheme;

import java.util.List;
import org.meshreplay.model.Mix;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.option.Option;
import org.meshreplay.model.option.ValueType;
import org.meshreplay.model.request.Request;

/** The Cache Array Routing Protocol: a hash gives each object one owner, and only the owner's cache is used. */
record Carp(Placement placement) implements WithoutLookup {
    private enum Hash {
        SIGNATURE,
        SQUID
    }

    private static final Option<Hash> HASH = new Option<>(
            "hash",
            ValueType.choice(Hash.class),
            "signature",
            "`squid` chooses the owners that Squid would, from the URL and the proxies' names.");

    static final SchemeType TYPE = new SchemeType(
            "carp",
            "Pass each request to the proxy that owns its object.",
            List.of(HASH, Weights.OPTION),
            (options, site) -> new Carp(
                    options.get(HASH) == Hash.SQUID
                            ? SquidCarp.read(options, site.fleet())
                            : new HighestScore(site.fleet().size())));

    private record HighestScore(int proxies) implements Placement {
        @Override
        public int cacheOf(Request request) {
            int owner = 0;
            long best = Mix.mix(request.high());
            for (int proxy = 1; proxy < proxies; proxy++) {
                long score = Mix.mix(request.high() + proxy);
                if (Long.compareUnsigned(score, best) > 0) {
                    best = score;
                    owner = proxy;
                }
            }
            return owner;
        }
    }
}
