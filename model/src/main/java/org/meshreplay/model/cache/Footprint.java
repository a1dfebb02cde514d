package org.meshreplay.model.cache;

import org.meshreplay.model.option.Share;

/** What a cache would need to hold every cacheable object of a trace. Asking may cost a pass over the trace. */
public interface Footprint {
    long total();

    long ofProxy(int proxy);

    /** The share of the objects that the replay takes. Footprints are already those of the sample. */
    default Share sample() {
        return Share.WHOLE;
    }

    /** The size of cache number {@code cache}, one of {@code caches} that divide a share between them. */
    default long bytes(Capacity capacity, int cache, int caches) {
        if (capacity.share() == null) {
            return sample().of(capacity.bytes(), 1);
        }
        return capacity.own() ? capacity.bytesOf(() -> ofProxy(cache), 1) : capacity.bytesOf(this::total, caches);
    }
}
