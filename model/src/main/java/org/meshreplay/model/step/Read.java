package org.meshreplay.model.step;

import org.jspecify.annotations.Nullable;
import org.meshreplay.model.InputException;
import org.meshreplay.model.cache.Response;
import org.meshreplay.model.lookup.Served;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Traits;

/** A request under way at one cache: a client's, or the fetch of a cache below. It reads its slices in turn. */
final class Read {
    /** Enough for a request of 256 GiB in slices of 256 KiB. */
    static final long MOST_SLICES = 1 << 20;

    /** The client's request, by column. */
    final long[] request;

    final int cache;

    /** The fetch that this read is for, or null for the client's own. */
    final @Nullable Fetch below;

    /** The caches that a fetch of this one reads through. Only a client's own read has a lookup to find them. */
    final int[] route;

    long slice;
    long firstSlice;
    long lastSlice;
    Served served = Served.FRESH;
    long networkMicros;
    long waitingSince;

    /** The last slice that it got. */
    @Nullable
    Response response;

    Read(long[] request, int cache, @Nullable Fetch below, int[] route) {
        this.request = request;
        this.cache = cache;
        this.below = below;
        this.route = route;
    }

    /** Covers the client's range. A 304 needs only the headers, and a suffix needs the length, from the first slice. */
    void coverRange(Request asked, long sliceBytes) {
        long lastByte = Math.max(0, asked.length() - 1);
        long first = asked.get(Column.RANGE_FIRST);
        long last = asked.get(Column.RANGE_LAST);
        if (asked.has(Traits.NOT_MODIFIED)) {
            cover(0, 0, sliceBytes);
        } else if (first == 0 || asked.has(Traits.BAD_RANGE | Traits.KEYED_BY_CONTENT)) {
            cover(0, lastByte, sliceBytes);
        } else if (first < 0) {
            cover(Math.max(0, lastByte + 1 + first), lastByte, sliceBytes);
            slice = 0;
        } else {
            cover(Math.min(first - 1, lastByte), last == 0 ? lastByte : Math.min(last - 1, lastByte), sliceBytes);
        }
    }

    void cover(long firstByte, long lastByte, long sliceBytes) {
        firstSlice = firstByte / sliceBytes;
        lastSlice = lastByte / sliceBytes;
        slice = firstSlice;
        if (lastSlice - firstSlice >= MOST_SLICES) {
            throw new InputException(
                    "cache.slice",
                    "a request for " + Units.formatBytes((double) (lastByte + 1 - firstByte)) + " covers more than "
                            + MOST_SLICES + " slices, which is the limit",
                    "Use larger slices, or check the sizes in the log.");
        }
    }

    /** Moves on, and says whether there is a further slice. */
    boolean nextSlice() {
        slice = Math.max(slice + 1, firstSlice);
        return slice <= lastSlice;
    }

    void got(Response piece, Served how) {
        response = piece;
        served = served.and(how);
    }
}
