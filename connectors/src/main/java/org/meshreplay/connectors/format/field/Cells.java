package org.meshreplay.connectors.format.field;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.meshreplay.connectors.record.Scan;
import org.meshreplay.model.Internal;

/** The values of one line's fields, as ranges of one array. */
public final class Cells {
    private byte[] bytes = new byte[0];
    private int[] bounds = new int[32];
    private int count;

    public void clear() {
        count = 0;
    }

    /** Names the array that the ranges are in. */
    public void over(byte[] content) {
        bytes = content;
    }

    public void add(int from, int to) {
        if (2 * count == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = to;
    }

    /** Changes a cell that has been added. */
    @Internal
    public void set(int cell, int from, int to) {
        bounds[2 * cell] = from;
        bounds[2 * cell + 1] = to;
    }

    public int count() {
        return count;
    }

    public byte[] bytes() {
        return bytes;
    }

    public int from(int cell) {
        return bounds[2 * cell];
    }

    public int to(int cell) {
        return bounds[2 * cell + 1];
    }

    /** Whether the cell has a value: it exists, which -1 does not, and is neither empty nor a lone dash. */
    public boolean has(int cell) {
        return cell >= 0 && cell < count && !Scan.isAbsent(bytes, from(cell), to(cell));
    }

    /** Whether this cell and all after it are empty. */
    public boolean areEmptyFrom(int first) {
        for (int cell = first; cell < count; cell++) {
            if (from(cell) < to(cell)) {
                return false;
            }
        }
        return true;
    }

    public String text(int cell) {
        return new String(bytes, from(cell), to(cell) - from(cell), UTF_8);
    }

    public List<String> texts() {
        return IntStream.range(0, count).mapToObj(this::text).toList();
    }
}
