package org.meshreplay.connectors.record;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;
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

    /** Whether {@link #time} is when the request ended, as with nginx and Squid, and not when it began. */
    public boolean timeIsEnd;

    /** With the host and the query, where the log has them. Empty if the object is known by {@link #id}, or if the
     * client sent no readable request. */
    public final Text url = new Text();

    /** Whether the URL has no scheme but starts with its host, which was logged apart. */
    public boolean urlStartsWithHost;

    /** Whether the object is known by a binary trace's {@link #id} instead of a URL. */
    public boolean hasId;

    /** Without {@link #hasId}: a workload's number for the object, from 1, or else 0. */
    public long id;

    /** Bytes, from 0 to {@link #LARGEST_SIZE}. */
    public long size;

    public final Text proxy = new Text();

    /** The machine that wrote the line. Readers make it the proxy where the input's name cannot be. */
    public final Text machine = new Text();

    public final Text client = new Text();

    /** Empty stands for GET. A line with no readable method has "-". */
    public final Text method = new Text();

    /** A field of that name, or else the ETag, or else Last-Modified. */
    public final Text version = new Text();

    public final Text digest = new Text();
    public int status = ABSENT;
    public long elapsedMicros = ABSENT;

    /** How long the cache waited for the server above it. */
    public long upstreamMicros = ABSENT;

    /** The lifetime: a field of its own, or else s-maxage, max-age or Expires. */
    public long ttlMicros = ABSENT;

    /** The Age header. */
    public long ageMicros = ABSENT;

    /** Whether {@link #version} comes from a header that this study does not go by. */
    public boolean versionIsHint;

    /** Whether {@link #ttlMicros} comes from a header that this study does not go by. */
    public boolean ttlIsHint;

    /** The first byte of the range that was served. A whole response has none. */
    public long rangeFirst = ABSENT;

    /** The last byte of that range. An open range of an object of unknown length has none. */
    public long rangeLast = ABSENT;

    /** The N of a request for {@code bytes=-N}. */
    public long suffixBytes = ABSENT;

    /** Whether the request's range was malformed, had several parts or lay past the object's end. */
    public boolean badRange;

    /** The bytes of the whole object, from Content-Range's total or a field of its own. */
    public long length = ABSENT;

    /** The trace's own {@code class} field, which overrides everything else. */
    public @Nullable RequestClass declaredClass;

    /** What logged headers show: pragma, cache-control, personalised or zero-ttl, whichever applies first. */
    public @Nullable RequestClass headerClass;

    /** Whether the log shows that the client forced a refresh. */
    public boolean clientRefresh;

    /** Whether the log shows that a cache, and not the origin, served the request. */
    public boolean loggedHit;

    /** Whether the log shows that no cache served it. A log that does not tell sets neither. */
    public boolean loggedMiss;

    /** What the logging cache itself did. That is a miss where a sibling served the hit. */
    public CacheResult cacheResult = CacheResult.UNKNOWN;

    /** Whether this is a shield's record of an edge's request, which readers count and leave out. */
    public boolean atShield;

    public boolean sizeIncludesHeaders;

    /** Whether the log has shown the client to be a sibling cache. It only feeds a warning. */
    public boolean fromSibling;

    /** Whether the two halves of the object's signature follow, so that it need not be worked out again. */
    @Internal
    public boolean signed;

    @Internal
    public long signatureHigh;

    @Internal
    public long signatureLow;

    /** A record with bytes of its own, which may be kept. */
    @Internal
    public LogRecord copy() {
        LogRecord copy = new LogRecord();
        copy.url.append(url);
        copy.proxy.append(proxy);
        copy.machine.append(machine);
        copy.client.append(client);
        copy.method.append(method);
        copy.version.append(version);
        copy.digest.append(digest);
        copy.time = time;
        copy.timeIsEnd = timeIsEnd;
        copy.urlStartsWithHost = urlStartsWithHost;
        copy.hasId = hasId;
        copy.id = id;
        copy.size = size;
        copy.status = status;
        copy.elapsedMicros = elapsedMicros;
        copy.upstreamMicros = upstreamMicros;
        copy.ttlMicros = ttlMicros;
        copy.ageMicros = ageMicros;
        copy.versionIsHint = versionIsHint;
        copy.ttlIsHint = ttlIsHint;
        copy.rangeFirst = rangeFirst;
        copy.rangeLast = rangeLast;
        copy.suffixBytes = suffixBytes;
        copy.badRange = badRange;
        copy.length = length;
        copy.declaredClass = declaredClass;
        copy.headerClass = headerClass;
        copy.clientRefresh = clientRefresh;
        copy.loggedHit = loggedHit;
        copy.loggedMiss = loggedMiss;
        copy.cacheResult = cacheResult;
        copy.atShield = atShield;
        copy.sizeIncludesHeaders = sizeIncludesHeaders;
        copy.fromSibling = fromSibling;
        return copy;
    }

    public void clear() {
        signed = false;
        url.clear();
        proxy.clear();
        machine.clear();
        client.clear();
        method.clear();
        version.clear();
        digest.clear();
        timeIsEnd = false;
        urlStartsWithHost = false;
        hasId = false;
        id = 0;
        size = 0;
        status = ABSENT;
        elapsedMicros = ABSENT;
        upstreamMicros = ABSENT;
        ttlMicros = ABSENT;
        ageMicros = ABSENT;
        versionIsHint = false;
        ttlIsHint = false;
        rangeFirst = ABSENT;
        rangeLast = ABSENT;
        suffixBytes = ABSENT;
        badRange = false;
        length = ABSENT;
        declaredClass = null;
        headerClass = null;
        clientRefresh = false;
        loggedHit = false;
        loggedMiss = false;
        cacheResult = CacheResult.UNKNOWN;
        atShield = false;
        sizeIncludesHeaders = false;
        fromSibling = false;
    }
}
