package org.meshreplay.model.step;

import java.util.Arrays;
import org.meshreplay.model.Mix;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Keeps requests beyond their batch, and shows them again through one cursor, which each call moves. */
final class HeldRequests {
    static final int WIDTH = Column.FIRST_ASSIGNED;

    private static final long[] NO_REQUEST = new long[WIDTH];

    private final long[][] cells = new long[WIDTH][];
    private final Request cursor;
    private long[] shown = NO_REQUEST;

    HeldRequests() {
        Requests one = Requests.ofCount(1);
        Arrays.setAll(cells, one::writable);
        cursor = new Request().on(one).at(0);
    }

    static long[] hold(Request request) {
        long[] held = new long[WIDTH];
        for (int column = 0; column < WIDTH; column++) {
            held[column] = request.get(column);
        }
        held[Column.LENGTH] = request.length() + 1;
        return held;
    }

    static long lengthOf(long[] request) {
        return request[Column.LENGTH] - 1;
    }

    /** The client's request, as if it came at {@code time}. */
    Request whole(long[] request, long time) {
        if (request != shown) {
            shown = request;
            for (int column = 0; column < WIDTH; column++) {
                cells[column][0] = request[column];
            }
        }
        show(
                request[Column.HIGH],
                request[Column.LOW],
                request[Column.SIZE],
                request[Column.LENGTH],
                request[Column.TRAITS]);
        cells[Column.TIME][0] = time;
        return cursor;
    }

    /** A request for the whole object, or for one slice as an object of its own if {@code sliceBytes} is not 0. */
    Request piece(long[] request, long slice, long sliceBytes, long time) {
        whole(request, time);
        if (sliceBytes == 0) {
            cells[Column.SIZE][0] = lengthOf(request);
        } else {
            long bytes = Math.min(sliceBytes, lengthOf(request) - slice * sliceBytes);
            long offset = Mix.mix(slice + 1);
            show(
                    Mix.mix(request[Column.HIGH] ^ offset),
                    Mix.mix(request[Column.LOW] + offset),
                    bytes,
                    bytes + 1,
                    request[Column.TRAITS] & ~(Traits.VERSION_IS_LENGTH | Traits.LENGTH_GUESSED));
        }
        return cursor;
    }

    /** No request, only a time. */
    Request moment(long time, boolean warmUp) {
        cells[Column.TIME][0] = time;
        cells[Column.TRAITS][0] = warmUp ? Traits.WARM_UP : 0;
        return cursor;
    }

    private void show(long high, long low, long size, long length, long traits) {
        cells[Column.HIGH][0] = high;
        cells[Column.LOW][0] = low;
        cells[Column.SIZE][0] = size;
        cells[Column.LENGTH][0] = length;
        cells[Column.TRAITS][0] = traits;
    }
}
