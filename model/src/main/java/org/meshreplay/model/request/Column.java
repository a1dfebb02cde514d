package org.meshreplay.model.request;

import org.meshreplay.model.Internal;

/** The numbers of the columns of {@link Requests}. They are part of the state format. Zero means absent in all. A new one needs only its number here, below {@link #FIRST_ASSIGNED}. */
public final class Column {
    /** The request's place in replay order within its slice, from 0. */
    public static final int RANK = 0;

    public static final int TIME = 1;
    public static final int HIGH = 2;
    public static final int LOW = 3;
    public static final int SIZE = 4;

    /** See {@link Traits}. */
    public static final int TRAITS = 5;

    /** The proxy that the client asked. */
    public static final int PROXY = 6;

    public static final int VERSION = 7;
    public static final int HOST = 8;

    /** The logged microseconds plus one. */
    public static final int ELAPSED = 9;

    /** The lifetime in microseconds plus one. */
    public static final int TTL = 10;

    public static final int DIGEST_HIGH = 11;
    public static final int DIGEST_LOW = 12;

    /** The origin's time as the log shows it, in microseconds plus one. */
    public static final int ORIGIN = 13;

    /** The cache that is read first, where a {@code Placement} needs the URL to choose it. */
    public static final int OWNER = 14;

    /** Orders requests of one time: the input first, then the position in it. */
    public static final int INPUT = 15;

    public static final int POSITION = 16;

    /** The bytes of the whole object plus one. */
    public static final int LENGTH = 17;

    /** The first byte of the range plus one; or minus N, for the last N bytes. */
    public static final int RANGE_FIRST = 18;

    /** The last byte of the range plus one. */
    public static final int RANGE_LAST = 19;

    /** How long a fetch from the origin takes, in microseconds plus one. */
    public static final int FETCH_TIME = 20;

    /** Under {@code policy: belady}: the number, from 1, of the next request for the object at the same cache. */
    @Internal
    public static final int NEXT_USE = 21;

    /** A study's assignments of requests to proxies and owners take the numbers from here on. */
    public static final int FIRST_ASSIGNED = 24;

    private Column() {}

    /** Whether caches and lookups get a column as it is. The others only put requests in order, or assign them. */
    @Internal
    public static boolean reachesCaches(int column) {
        return column != INPUT && column != POSITION && column < FIRST_ASSIGNED;
    }
}
