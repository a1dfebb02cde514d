package org.meshreplay.connectors.record;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.request.RequestClass;

/** One request as its log states it. Readers fill one instance again and again, so nothing may keep it. */
public final class LogRecord {
    /** The value of a number that the log does not give. */
    public static final int ABSENT = -1;

    /** Sizes above this, 256 TiB, are taken for damage. */
    public static final long LARGEST_SIZE = 1L << 48;

    /** The end of the year 9999, in microseconds. */
    public static final long LATEST_TIME = 253_402_300_800_000_000L;

    /** Microseconds since 1970, from 0 and before {@link #LATEST_TIME}. */
    public long time;

    /** With the host and the query, where the log has them. Empty if the object is known by {@link #id}, or if the
     * client sent no readable request. */
    public final Text url = new Text();

    /** Whether the object is known by a binary trace's {@link #id} instead of a URL. */
    public boolean hasId;

    /** Without {@link #hasId}: a workload's number for the object, from 1, or else 0. */
    public long id;

    /** Bytes, from 0 to {@link #LARGEST_SIZE}. */
    public long size;

    public final Text proxy = new Text();
    public final Text client = new Text();

    /** Empty stands for GET. A line with no readable method has "-". */
    public final Text method = new Text();

    public final Text version = new Text();
    public final Text digest = new Text();
    public int status = ABSENT;
    public long elapsedMicros = ABSENT;
    public long ttlMicros = ABSENT;

    /** The trace's own {@code class} field, which overrides everything else. */
    public @Nullable RequestClass declaredClass;

    /** What logged headers show: pragma, cache-control, personalised or zero-ttl, whichever applies first. */
    public @Nullable RequestClass headerClass;

    /** Whether the log shows that the client forced a refresh. */
    public boolean clientRefresh;

    /** Whether the log shows that a cache, and not the origin, served the request. */
    public boolean loggedHit;

    public boolean sizeIncludesHeaders;

    /** Whether the log has shown the client to be a sibling cache. It only feeds a warning. */
    public boolean fromSibling;

    public void clear() {
        url.clear();
        proxy.clear();
        client.clear();
        method.clear();
        version.clear();
        digest.clear();
        hasId = false;
        id = 0;
        size = 0;
        status = ABSENT;
        elapsedMicros = ABSENT;
        ttlMicros = ABSENT;
        declaredClass = null;
        headerClass = null;
        clientRefresh = false;
        loggedHit = false;
        sizeIncludesHeaders = false;
        fromSibling = false;
    }
}
