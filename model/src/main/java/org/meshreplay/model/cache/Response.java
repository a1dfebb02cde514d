package org.meshreplay.model.cache;

import org.meshreplay.model.Internal;
import org.meshreplay.model.request.Request;

/**
 * What a fetch brings, from the origin or from another cache.
 *
 * @param born when the origin sent it
 */
@Internal
public record Response(long version, long size, long born) {
    /** What the origin has for the request's object, sent at {@code time}. */
    public static Response ofOrigin(Request request, long time) {
        return new Response(request.version(), request.length(), time);
    }
}
