package org.meshreplay.model.lookup;

import org.meshreplay.model.index.Holders;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.summary.PublishedSummaries;

/** What a lookup sees of the fleet. The split and the joined plan each supply it in their own way. */
public interface Surroundings {
    /** Who holds the object of the request in hand. */
    Holders holders();

    PublishedSummaries summaries();

    /** Reads a proxy's cache, and stores on a miss. Only the joined plan has the caches at hand. */
    default boolean readThrough(int proxy, Request request) {
        throw new IllegalStateException("A scheme that reads other proxies' caches must declare CHANGES_CACHES");
    }
}
