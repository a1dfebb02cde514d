package org.meshreplay.model.request;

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

    public static boolean isCacheable(long traits) {
        return (traits & CLASS_MASK) == 0 || (traits & KEYED_BY_CONTENT) != 0;
    }
}
