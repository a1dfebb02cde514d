package org.meshreplay.model.policy;

/** Evicts the copy that was stored longest ago, however often it was used. */
final class Fifo extends QueuePolicy {
    static final PolicyType TYPE = new PolicyType("fifo", "Evicts the oldest copy.", Fifo::new);

    Fifo(Context cache) {
        super(cache);
    }

    @Override
    public void onHit(int slot) {}
}
