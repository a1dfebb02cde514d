package org.meshreplay.model.request;

import org.meshreplay.model.Internal;

/** The bits of {@link Column#TRAITS}. A plain cacheable request has none set. */
public final class Traits {
    public static final int HAS_DIGEST = 1 << 8;
    public static final int SIZE_INCLUDES_HEADERS = 1 << 9;
    public static final int LOGGED_HIT = 1 << 10;
    public static final int WARM_UP = 1 << 11;
    public static final int KEYED_BY_CONTENT = 1 << 12;

    /** On a row for the lookup stage: the miss was stored. */
    public static final int STORED = 1 << 13;

    /** On a row for the lookup stage: this is no miss, but a copy that its proxy lost. */
    public static final int LOST = 1 << 14;

    /** The logging cache missed. Together with {@link #LOGGED_HIT}, another cache served the request. */
    public static final int LOGGED_MISS = 1 << 15;

    /** The range was malformed, had several parts or lay past the end, so the request stands for the whole object. */
    public static final int BAD_RANGE = 1 << 16;

    /** The request is seen by a cache in which fetches take time. The traits below matter only there. */
    @Internal
    public static final int TIMED = 1 << 17;

    /** A GET with status 200, 206 or 304, for which a cache would fetch the object. */
    @Internal
    public static final int ASKS_FOR_OBJECT = 1 << 18;

    @Internal
    public static final int NOT_MODIFIED = 1 << 19;

    /** {@link Column#LENGTH} is only a guess: no line has shown it, or none but earlier ones until they are consulted. */
    @Internal
    public static final int LENGTH_GUESSED = 1 << 20;

    /** {@link Column#FETCH_TIME} is the line's own, and not the mean. */
    @Internal
    public static final int SHOWS_FETCH = 1 << 21;

    /** The log gives no version, so the length stands for it. */
    @Internal
    public static final int VERSION_IS_LENGTH = 1 << 22;

    /** A logged hit for which the cache itself had to revalidate its copy. */
    @Internal
    public static final int HIT_WAS_FETCHED = 1 << 23;

    static final int CLASS_MASK = 15;
    private static final int CLASSIC_SHIFT = 4;

    private Traits() {}

    /** Holds the class under both rules, since scenarios may differ in which they use. */
    public static int of(RequestClass plain, RequestClass classic) {
        return plain.ordinal() | classic.ordinal() << CLASSIC_SHIFT;
    }

    static long withClassicClass(long traits) {
        return (traits & ~CLASS_MASK) | (traits >> CLASSIC_SHIFT & CLASS_MASK);
    }

    /** A 206 or a 304 has no whole body, but its object is cached all the same. */
    static long asTimed(long traits) {
        boolean asks = (traits & ASKS_FOR_OBJECT) != 0 && (traits & CLASS_MASK) == RequestClass.NO_BODY.ordinal();
        return (asks ? traits & ~CLASS_MASK : traits) | TIMED;
    }

    public static boolean isCacheable(long traits) {
        return (traits & CLASS_MASK) == 0 || (traits & KEYED_BY_CONTENT) != 0;
    }
}
