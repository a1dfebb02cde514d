package org.meshreplay.model.replay;

import java.io.Serializable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.Internal;
import org.meshreplay.model.lookup.Placement;
import org.meshreplay.model.plan.Scenario;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Keying;
import org.meshreplay.model.request.Requests;

/**
 * For each request of a trace in replay order, an entry that says how many requests later its object is next asked for at
 * the same cache. The entry also has some bits of the signature, which show whether the replay has the same order.
 */
@Internal
public interface NextUses extends Serializable {
    int CHECK_BITS = 24;

    /** What decides which cache a request reads, and for which object. Scenarios that agree in it have the same next uses. */
    record View(int proxyColumn, int ownerColumn, Keying keying, Placement placement) implements Serializable {
        public static View of(Scenario scenario) {
            return new View(
                    scenario.proxyColumn(),
                    scenario.ownerColumn(),
                    scenario.cache().keying(),
                    scenario.scheme().placement());
        }

        /** The requests with this view's keys, proxies and owners. */
        Requests apply(Requests requests) {
            Requests seen = keying.apply(requests);
            seen.put(Column.PROXY, requests.column(proxyColumn));
            seen.put(Column.OWNER, requests.column(ownerColumn));
            return seen;
        }
    }

    /** The entries from that of request number {@code first}, counted from 0. Those past the end are 0. */
    long[] entries(long first, int count);

    /** The entry of a request whose object is not asked for again. */
    static long checkOf(long low) {
        return low & ((1L << CHECK_BITS) - 1);
    }

    /** {@link Column#NEXT_USE} for requests of which the first has this number. */
    default long[] columnFor(Requests ordered, long first) {
        long[] column = entries(first, ordered.count());
        for (int row = 0; row < column.length; row++) {
            if (checkOf(column[row]) != checkOf(ordered.get(Column.LOW, row))) {
                throw new InputException(
                        "cache.policy",
                        "request " + (first + row + 1) + " of the replay is not the one that `belady` foresaw",
                        "If the topic has late records, raise trace.kafka.disorder. Otherwise replay a trace that does not change.");
            }
            long distance = column[row] >>> CHECK_BITS;
            column[row] = distance == 0 ? 0 : first + row + distance + 1;
        }
        return column;
    }
}
