package org.meshreplay.model.policy;

/** Evicts the copy that was used longest ago. */
final class Lru extends QueuePolicy implements RecencyOrder {
    static final PolicyType TYPE = new PolicyType("lru", "Evicts the least recently used copy.", Lru::new);

    Lru(Context cache) {
        super(cache);
    }

    @Override
    public void onHit(int slot) {
        queue.moveToNewest(slot);
    }

    @Override
    public int leastRecent() {
        return queue.oldest();
    }
}
