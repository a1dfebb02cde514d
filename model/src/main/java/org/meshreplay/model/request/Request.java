package org.meshreplay.model.request;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.Internal;

/** A cursor on one row of a batch. It moves on after each request, so nothing may keep it. */
public final class Request {
    /** The value of a time that the log does not give. */
    public static final long ABSENT = -1;

    private Requests batch = new Requests(0);
    private long[] times = {};
    private long[] highs = {};
    private long[] lows = {};
    private long[] sizes = {};
    private long @Nullable [] allTraits;
    private long @Nullable [] proxies;
    private long @Nullable [] versions;
    private long @Nullable [] hosts;
    private long @Nullable [] elapsed;
    private long @Nullable [] ttls;
    private int row;

    public Request on(Requests requests) {
        batch = requests;
        times = requests.writable(Column.TIME);
        highs = requests.writable(Column.HIGH);
        lows = requests.writable(Column.LOW);
        sizes = requests.writable(Column.SIZE);
        allTraits = requests.column(Column.TRAITS);
        proxies = requests.column(Column.PROXY);
        versions = requests.column(Column.VERSION);
        hosts = requests.column(Column.HOST);
        elapsed = requests.column(Column.ELAPSED);
        ttls = requests.column(Column.TTL);
        return this;
    }

    public Request at(int index) {
        row = index;
        return this;
    }

    /** The value in any {@link Column}. */
    public long get(int column) {
        return batch.get(column, row);
    }

    /** Copies each declared column to its place, and returns a bit for each that may be other than 0. */
    @Internal
    public long copyTo(long[] columns) {
        return batch.copyRow(row, columns, Column.FIRST_ASSIGNED);
    }

    /** Microseconds since 1970. */
    public long time() {
        return times[row];
    }

    /** The first 8 bytes of the signature. */
    public long high() {
        return highs[row];
    }

    public long low() {
        return lows[row];
    }

    public long size() {
        return sizes[row];
    }

    /** The bytes of the whole object, which a 206 or a 304 does not send. Plain caches know only the {@link #size}. */
    public long length() {
        long known = (valueIn(allTraits) & (Traits.TIMED | Traits.KEYED_BY_CONTENT)) == Traits.TIMED
                ? get(Column.LENGTH)
                : 0;
        return known == 0 ? size() : known - 1;
    }

    /** The proxy that the client asked. */
    public int proxy() {
        return (int) valueIn(proxies);
    }

    /** A hash of the version, or 0 if there is none. */
    public long version() {
        return valueIn(versions);
    }

    /** A hash of the host, or 0 if there is none. */
    public long host() {
        return valueIn(hosts);
    }

    public long elapsedMicros() {
        return valueIn(elapsed) - 1;
    }

    public long ttlMicros() {
        return valueIn(ttls) - 1;
    }

    public long loggedOriginMicros() {
        return batch.get(Column.ORIGIN, row) - 1;
    }

    public int owner() {
        return (int) batch.get(Column.OWNER, row);
    }

    public boolean has(int trait) {
        return (valueIn(allTraits) & trait) != 0;
    }

    public boolean isCacheable() {
        return Traits.isCacheable(valueIn(allTraits));
    }

    /** The ordinal of the request's {@link RequestClass}. */
    public int classNumber() {
        return (int) valueIn(allTraits) & Traits.CLASS_MASK;
    }

    private long valueIn(long @Nullable [] column) {
        return column == null ? 0 : column[row];
    }
}
