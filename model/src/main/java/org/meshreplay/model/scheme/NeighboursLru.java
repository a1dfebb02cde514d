package org.meshreplay.model.scheme;

import java.util.Map;
import java.util.Optional;
import org.meshreplay.model.lookup.Lookup;
import org.meshreplay.model.lookup.SchemeType;
import org.meshreplay.model.lookup.Search;
import org.meshreplay.model.summary.Digest;

/** Dynamic neighbours that are the proxies which were useful most recently. It adapts at once, and pulls often. */
record NeighboursLru(Neighbours neighbours) implements Neighbours.Choosing {
    static final SchemeType TYPE = new SchemeType(
            "neighbours-lru",
            "Hold digests of the few proxies that were useful last.",
            Neighbours.OPTIONS,
            (options, site) -> new NeighboursLru(Neighbours.read(options, site)));

    @Override
    public Lookup start() {
        return new NeighbourMesh(neighbours) {
            @Override
            void onUseful(Search search, int useful, boolean byExploring) {
                if (byExploring) {
                    pull(search, useful);
                }
                Map<Integer, Optional<Digest>> byRecency = digestsOf(search.proxy());
                byRecency.put(useful, byRecency.remove(useful));
                if (byRecency.size() > neighbours.count()) {
                    byRecency.remove(byRecency.keySet().iterator().next());
                }
            }
        };
    }
}
