package org.meshreplay.connectors.assign;

import org.meshreplay.model.fleet.Fleet;

/** Each input deals its requests to the proxies in turn. */
record RoundRobin(int count) implements Assignment, Assigner {
    @Override
    public Roster roster() {
        return new Roster(Fleet.numbered(count), this);
    }

    @Override
    public Rule start() {
        return (record, input, position) -> (int) (position % count);
    }
}
