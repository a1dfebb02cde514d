package org.meshreplay.model.policy;

/**
 * Segmented LRU: a hit moves a copy up a segment, and a full segment passes its oldest copy down (Karedla, Love and
 * Wherry, IEEE Computer 27(3), 1994). It has the four equal segments that are usual at CDNs.
 */
final class Slru extends SegmentedPolicy {
    static final PolicyType TYPE =
            new PolicyType("slru", "LRU in four segments, through which hits move a copy up.", Slru::new);

    private static final int SEGMENTS = 4;

    Slru(Context cache) {
        super(cache, SEGMENTS);
    }

    @Override
    public void onHit(int slot) {
        int top = Math.min(SEGMENTS - 1, segments.of(slot) + 1);
        segments.move(slot, top);
        for (int segment = top; segment > 0; segment--) {
            while (segments.bytes(segment) > capacity / SEGMENTS) {
                segments.move(segments.oldest(segment), segment - 1);
            }
        }
    }

    /** While the cache fills, a new copy takes the lowest segment that has room. */
    @Override
    public void onStore(int slot) {
        int segment = 0;
        while (segment < SEGMENTS && segments.bytes(segment) + segments.space(slot) > capacity / SEGMENTS) {
            segment++;
        }
        segments.add(segment % SEGMENTS, slot);
    }

    @Override
    public int evict() {
        int segment = 0;
        while (segments.isEmpty(segment)) {
            segment++;
        }
        return segments.remove(segments.oldest(segment));
    }
}
