package org.meshreplay.connectors.assign;

import java.util.List;
import java.util.Optional;
import org.meshreplay.model.Internal;

/** One way of assigning requests to proxies, as a study gives it. Some learn their proxies from the trace. */
public interface Assignment {
    /** Whether {@link #roster} needs {@link #surveyor} to have seen the trace. */
    default boolean learnsFromTrace() {
        return false;
    }

    /** Accepts the same requests as the roster's assigner will, but need not number them alike. */
    default Assigner surveyor() {
        return roster().assigner();
    }

    /** Where {@link #surveyor} keeps what it learns, if it learns. */
    @Internal
    default Optional<Learned<?>> learned() {
        return Optional.empty();
    }

    /** The trace states its sources, so that they need not be learned. */
    default void sourcesAre(List<String> names) {}

    Roster roster();
}
