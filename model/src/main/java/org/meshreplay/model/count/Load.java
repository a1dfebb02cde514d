package org.meshreplay.model.count;

/** What a node handles beside its own clients' requests. The order of the constants is part of the state format. */
public enum Load {
    /** Requests passed on to it whole. */
    FORWARDS,
    /** Queries, replies and updates that reached it. */
    MESSAGES,
    /** Remote hits that it served. */
    SERVED;

    public static final int COUNT = values().length;
}
