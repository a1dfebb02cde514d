package org.meshreplay.connectors.trace;

import org.meshreplay.connectors.record.CacheResult;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.RequestClass;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** What one line shows of its object, in the columns from which timed caches get their requests described. */
final class ObjectColumns {
    private static final int OK = 200;
    private static final int PARTIAL = 206;
    private static final int NOT_MODIFIED = 304;

    private ObjectColumns() {}

    /** Fills the row, and returns the traits that go with it. */
    static int add(LogRecord record, RequestClass plain, Requests batch, int row) {
        long fetchMicros = fetchMicros(record);
        batch.set(Column.FETCH_TIME, row, fetchMicros + 1);
        if (!asksForObject(record, plain)) {
            return 0;
        }
        boolean whole = record.status != PARTIAL && record.status != NOT_MODIFIED;
        long length = record.length == LogRecord.ABSENT && whole ? record.size : record.length;
        batch.set(Column.LENGTH, row, length + 1);
        if (record.status == PARTIAL || (whole && record.length > record.size)) {
            addRange(record, batch, row);
        }
        return Traits.ASKS_FOR_OBJECT
                | (record.status == NOT_MODIFIED ? Traits.NOT_MODIFIED : 0)
                | (length == LogRecord.ABSENT ? Traits.LENGTH_GUESSED : 0)
                | (fetchMicros == LogRecord.ABSENT ? 0 : Traits.SHOWS_FETCH);
    }

    /** A 304 that the cache tried to store was fetched whole, even if it then proved uncacheable. */
    private static boolean asksForObject(LogRecord record, RequestClass plain) {
        if (plain == RequestClass.NO_BODY) {
            return record.status == PARTIAL
                    || record.status == NOT_MODIFIED
                    || (record.status == OK && record.size == 0);
        }
        return plain == RequestClass.CACHEABLE
                || (plain != RequestClass.NON_GET
                        && record.status == NOT_MODIFIED
                        && record.cacheResult == CacheResult.MISS);
    }

    /** Without an upstream time, a logged miss's whole time is the nearest thing to it. */
    private static long fetchMicros(LogRecord record) {
        if (record.cacheResult.isHit() && record.cacheResult != CacheResult.REVALIDATED) {
            return LogRecord.ABSENT;
        }
        return record.upstreamMicros == LogRecord.ABSENT && record.loggedMiss
                ? record.elapsedMicros
                : record.upstreamMicros;
    }

    /** A 206 whose range is not logged is taken to start at the first byte. */
    private static void addRange(LogRecord record, Requests batch, int row) {
        if (record.suffixBytes > 0) {
            batch.set(Column.RANGE_FIRST, row, -record.suffixBytes);
        } else if (record.rangeFirst != LogRecord.ABSENT) {
            batch.set(Column.RANGE_FIRST, row, record.rangeFirst + 1);
            batch.set(Column.RANGE_LAST, row, record.rangeLast + 1);
        } else if (record.status == PARTIAL && !record.badRange) {
            batch.set(Column.RANGE_FIRST, row, 1);
            batch.set(Column.RANGE_LAST, row, Math.max(1, record.size));
        }
    }
}
