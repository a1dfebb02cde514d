package org.meshreplay.model.replay;

import org.meshreplay.model.cache.Cache;
import org.meshreplay.model.request.Request;

/** One request's life at a cache. Both plans take every request through it. */
final class CacheStep {
    private CacheStep() {}

    static void serve(Request request, Cache cache, int number, CacheEvents events) {
        if (!request.isCacheable()) {
            events.passed(request);
        } else if (cache.read(request)) {
            events.hit(request, number);
        } else {
            events.changed(request, number);
            if (events.missed(request, number)) {
                cache.store(request);
                events.changed(request, number);
            }
        }
    }
}
