package org.meshreplay.model.network;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;

/**
 * The times of a scenario's links, in microseconds.
 *
 * @param links times for each pair of proxies; null, and for a scheme's own nodes, {@code near} and {@code far} apply
 * @param originFromTrace whether a fetch takes the logged time, with {@code origin} until the log has shown one
 * @param serviceTime what each request and message takes of its node; 0 for no queues
 * @param deadAfter how long a proxy must be down until the others know it, or {@link #NEVER}
 * @param originsInGroups whether each object's origin stands in one of the groups
 */
public record Network(
        Link near,
        Link far,
        Link origin,
        boolean originFromTrace,
        @Nullable Links links,
        long client,
        long timeout,
        long serviceTime,
        @Internal Bandwidths capacity,
        @Internal long deadAfter,
        @Internal boolean originsInGroups)
        implements Serializable {
    @Internal
    public static final long NEVER = Long.MAX_VALUE;

    /** Links of unlimited capacity, on which nobody notices that a proxy is down. */
    public Network(
            Link near,
            Link far,
            Link origin,
            boolean originFromTrace,
            @Nullable Links links,
            long client,
            long timeout,
            long serviceTime) {
        this(
                near,
                far,
                origin,
                originFromTrace,
                links,
                client,
                timeout,
                serviceTime,
                Bandwidths.UNLIMITED,
                NEVER,
                false);
    }
    /** A round trip, and the time for each KiB of a fetch. */
    public record Link(long roundTrip, long perKib) implements Serializable {
        static long transfer(long bytes, long microsPerKib) {
            return microsPerKib == 0 ? 0 : (long) Math.min(0x1p50, (double) bytes * (double) microsPerKib / 1024);
        }
    }

    /** Whether anything waits for its turn, at a node or on a link. */
    @Internal
    public boolean hasQueues() {
        return serviceTime > 0 || !capacity.equals(Bandwidths.UNLIMITED);
    }

    public long originFetch(Request request) {
        if (request.has(Traits.TIMED) && request.get(Column.FETCH_TIME) != 0) {
            return request.get(Column.FETCH_TIME) - 1;
        }
        if (originFromTrace && request.loggedOriginMicros() != Request.ABSENT) {
            return request.loggedOriginMicros();
        }
        return origin.roundTrip + Link.transfer(request.size(), origin.perKib);
    }
}
