package org.meshreplay.model.count;

/** Where a request was served from. The order of the constants is part of the state format. */
public enum Outcome {
    LOCAL_HIT,
    REMOTE_HIT,
    ORIGIN_FETCH;

    public static final int COUNT = values().length;
}
