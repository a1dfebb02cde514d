package org.meshreplay.model.step;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.meshreplay.model.Mix;
import org.meshreplay.model.request.Column;
import org.meshreplay.model.request.Request;
import org.meshreplay.model.request.Requests;
import org.meshreplay.model.request.Traits;

/** Keeps requests beyond their batch, and shows them again through one cursor, which each call moves. */
final class HeldRequests {
    private static final int WIDTH = Column.FIRST_ASSIGNED;

    /** Behind a held request's columns stands a bit for each that it has. */
    private static final int PRESENT = WIDTH;

    private static final long[] NO_REQUEST = new long[PRESENT + 1];

    /** The columns that every call sets. */
    private static final long ALWAYS_SET = IntStream.of(
                    Column.TIME, Column.HIGH, Column.LOW, Column.SIZE, Column.LENGTH, Column.TRAITS)
            .mapToLong(column -> 1L << column)
            .sum();

    private final long[][] cells = new long[WIDTH][];
    private final Request cursor;
    private long[] shown = NO_REQUEST;

    HeldRequests() {
        Requests one = Requests.ofCount(1);
        Arrays.setAll(cells, one::writable);
        cursor = new Request().on(one).at(0);
    }

    static long[] hold(Request request) {
        long[] held = new long[PRESENT + 1];
        held[PRESENT] = request.copyTo(held);
        held[Column.LENGTH] = request.length() + 1;
        return held;
    }

    /** The columns of a held request, which are all that state keeps of it. */
    static long[] columnsOf(long[] held) {
        return Arrays.copyOf(held, WIDTH);
    }

    /** Columns that have been declared since these were saved are empty. */
    static long[] hold(long[] columns) {
        long[] held = Arrays.copyOf(columns, PRESENT + 1);
        held[PRESENT] = (1L << WIDTH) - 1;
        return held;
    }

    static long lengthOf(long[] request) {
        return request[Column.LENGTH] - 1;
    }

    /** The client's request, as if it came at {@code time}. */
    Request whole(long[] request, long time) {
        if (request != shown) {
            for (long left = (request[PRESENT] | shown[PRESENT]) & ~ALWAYS_SET; left != 0; left &= left - 1) {
                int column = Long.numberOfTrailingZeros(left);
                cells[column][0] = request[column];
            }
            shown = request;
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
