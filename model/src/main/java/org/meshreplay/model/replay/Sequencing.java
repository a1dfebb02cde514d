package org.meshreplay.model.replay;

import java.io.Serializable;
import java.util.List;

/**
 * What depends on the order of all requests.
 *
 * @param warmUpMicros how long after the first request counting starts
 * @param warmUpRequests after how many requests counting starts
 * @param objectMemoryMicros for timed caches, how long what a line showed of its object is remembered
 */
public record Sequencing(long warmUpMicros, long warmUpRequests, List<Dealing> dealings, long objectMemoryMicros)
        implements Serializable {
    /** Objects are remembered for ever. */
    public Sequencing(long warmUpMicros, long warmUpRequests, List<Dealing> dealings) {
        this(warmUpMicros, warmUpRequests, dealings, Long.MAX_VALUE);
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
