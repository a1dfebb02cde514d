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
        return count == 1 ? (record, input, position) -> 0 : (record, input, position) -> (int) (position % count);
    }
}
