package org.meshreplay.model.scheme;

import java.util.function.IntFunction;
import org.meshreplay.model.fleet.Fleet;
import org.meshreplay.model.fleet.ProxySet;
import org.meshreplay.model.lookup.Search;

/** The query tier of the two-tier schemes: nodes that are asked at once, each of which speaks for some proxies. */
final class Spokesmen {
    private static final int NONE = ProxySet.NONE;

    private Spokesmen() {}

    /**
     * Has {@code from} query the spokesmen. The request's proxy then asks the nearest of those that they name.
     *
     * @param speaksFor the proxies that a spokesman has summaries of
     * @return whether that proxy serves
     */
    static boolean consult(Search search, int from, int[] spokesmen, IntFunction<ProxySet> speaksFor, Fleet fleet) {
        int proxies = fleet.size();
        ProxySet candidates = search.candidates(fleet.all());
        ProxySet known = search.scratch();
        int nearest = NONE;
        int namedBy = NONE;
        for (int spokesman : spokesmen) {
            boolean holds = spokesman < proxies && search.fresh().contains(spokesman);
            known.copy(speaksFor.apply(spokesman)).retain(candidates);
            int named = holds ? spokesman : search.nearest(spokesman < proxies ? known.remove(spokesman) : known);
            if (named != NONE
                    && search.post().isUp(spokesman)
                    && (nearest == NONE || isNearer(search, named, nearest))) {
                nearest = named;
                namedBy = spokesman;
            }
        }
        search.round(from, spokesmen, namedBy);
        return nearest != NONE && search.ask(nearest);
    }

    private static boolean isNearer(Search search, int one, int other) {
        long difference = search.distances().roundTrip(search.proxy(), one)
                - search.distances().roundTrip(search.proxy(), other);
        return difference < 0 || (difference == 0 && one < other);
    }
}
