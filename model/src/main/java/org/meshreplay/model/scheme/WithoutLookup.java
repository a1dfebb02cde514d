package org.meshreplay.model.scheme;

import org.meshreplay.model.lookup.Scheme;
import org.meshreplay.model.lookup.Search;

/** A scheme in which a request reads one cache through, and asks nobody. */
interface WithoutLookup extends Scheme.Stateless {
    @Override
    default Scheme.Coupling coupling() {
        return Scheme.Coupling.NONE;
    }

    @Override
    default void find(Search search) {}
}
