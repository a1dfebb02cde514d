package org.meshreplay.model.request;

/**
 * Rows grouped by a small number, each group in its first order: a counting sort.
 *
 * @param rows group {@code g} is {@code rows[starts[g]]} up to {@code rows[starts[g + 1]]}
 */
public record Grouping(int[] rows, int[] starts) {
    public static Grouping by(long[] keys, int count, int groups) {
        int[] next = new int[groups + 2];
        for (int row = 0; row < count; row++) {
            next[(int) keys[row] + 2]++;
        }
        for (int group = 2; group < next.length; group++) {
            next[group] += next[group - 1];
        }
        int[] rows = new int[count];
        for (int row = 0; row < count; row++) {
            rows[next[(int) keys[row] + 1]++] = row;
        }
        return new Grouping(rows, next);
    }

    /** One group of all rows. */
    public static Grouping ofAll(int count) {
        int[] rows = new int[count];
        for (int row = 0; row < count; row++) {
            rows[row] = row;
        }
        return new Grouping(rows, new int[] {0, count});
    }
}
