package org.meshreplay.model.policy;

/** FIFO with a second chance: a copy that was used since it last came round goes to the new end instead. */
final class Clock extends MarkingPolicy {
    static final PolicyType TYPE = new PolicyType("clock", "FIFO with a second chance for used copies.", Clock::new);

    Clock(Context cache) {
        super(cache);
    }

    @Override
    public int evict() {
        int slot = queue.removeOldest();
        while (unmark(slot)) {
            queue.add(slot);
            slot = queue.removeOldest();
        }
        return slot;
    }
}
