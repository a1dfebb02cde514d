package org.meshreplay.model.replay;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.meshreplay.model.Internal;

/**
 * What depends on the order of all requests.
 *
 * @param warmUpMicros how long after the first request counting starts
 * @param warmUpRequests after how many requests counting starts
 * @param objectMemoryMicros for timed caches, how long what a line showed of its object is remembered
 * @param nextUses for each view that a scenario under {@code policy: belady} has
 */
public record Sequencing(
        long warmUpMicros,
        long warmUpRequests,
        List<Dealing> dealings,
        long objectMemoryMicros,
        @Internal Map<NextUses.View, NextUses> nextUses)
        implements Serializable {
    /** Objects are remembered for ever. */
    public Sequencing(long warmUpMicros, long warmUpRequests, List<Dealing> dealings) {
        this(warmUpMicros, warmUpRequests, dealings, Long.MAX_VALUE, Map.of());
    }

    /**
     * Sources that deal their requests in turn to several proxies.
     *
     * @param column holds each request's source, which is replaced by its proxy
     * @param firstProxies source {@code s} has the proxies from {@code firstProxies[s]} up to the next source's first
     */
    public record Dealing(int column, int[] firstProxies) implements Serializable {
        /** The proxy of the source's request that has {@code dealt} before it. */
        public int proxyOf(int source, long dealt) {
            return firstProxies[source] + (int) (dealt % (firstProxies[source + 1] - firstProxies[source]));
        }
    }
}
