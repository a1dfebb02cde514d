package org.meshreplay.model.lookup;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
import org.meshreplay.model.fleet.Node;
import org.meshreplay.model.fleet.Peers;

/** A way for caches to cooperate, with its settings. It is immutable, and is shipped to every task that needs it. */
public interface Scheme extends Serializable {
    /** How far a scheme's lookups depend on each other, which decides how widely they can be spread. */
    enum Coupling {
        /** There is no lookup: a miss goes to the origin. */
        NONE,
        /** A lookup reads only who holds its object and the published summaries, so objects can be sharded. */
        BY_OBJECT,
        /** Lookups keep state of their own, so one task takes them all. */
        STATEFUL,
        /** Lookups change the proxies' caches, so caches and lookups run together. */
        CHANGES_CACHES
    }

    /** A scheme whose lookup keeps no state. */
    interface Stateless extends Scheme, Lookup {
        @Override
        default Lookup start() {
            return this;
        }

        @Override
        default Coupling coupling() {
            return Coupling.BY_OBJECT;
        }
    }

    /** The lookup in its first state. */
    Lookup start();

    Coupling coupling();

    /** Which cache a request reads first. */
    default Placement placement() {
        return Placement.Usual.OWN;
    }

    /** What happens to copies after a remote hit. */
    default Copying copying() {
        return Copying.EVERYWHERE;
    }

    /** The summaries that proxies publish, if any. */
    default @Nullable Summaries summaries() {
        return null;
    }

    /** Nodes beside the proxies. They are numbered on from the last proxy. */
    default List<Node> nodes() {
        return List.of();
    }

    /** The only proxies that a lookup can reach, if it is confined to its peers and keeps no shared state. */
    default @Nullable Peers confinedTo() {
        return null;
    }

    /** Whether lookups need to know who holds an object. If not, the joined plan keeps no index of that. */
    @Internal
    default boolean asksWhoHolds() {
        return true;
    }

    /** The columns that lookups need beyond the usual ones, such as {@link Column#HOST}. */
    default List<Integer> columns() {
        return List.of();
    }

    /** The sizes of any caches that the scheme's own nodes have. */
    default List<Long> ownCacheSizes() {
        return List.of();
    }
}
