package org.meshreplay.model.request;

import org.meshreplay.model.option.Spelling;

/** Why a request is, or is not, cacheable. The order of the constants is part of the state format. */
public enum RequestClass {
    CACHEABLE,
    NON_GET,
    DYNAMIC,
    PRAGMA,
    CACHE_CONTROL,
    PERSONALISED,
    ABNORMAL_STATUS,
    ZERO_TTL,
    NO_BODY;

    /** The name in traces and results, such as {@code non-get}. */
    public String label() {
        return Spelling.of(this);
    }
}
