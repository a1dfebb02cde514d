package org.meshreplay.model.request;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;

/** Replay order: by time, then by input, then by position in the input. */
public final class ReplayOrder {
    /** A place in replay order. */
    public record Key(long time, long input, long position) implements Comparable<Key> {
        public static final Key LAST = new Key(Long.MAX_VALUE, Long.MAX_VALUE, Long.MAX_VALUE);

        private static final Comparator<Key> ORDER = Comparator.comparingLong(Key::time)
                .thenComparingLong(Key::input)
                .thenComparingLong(Key::position);

        public static Key of(Requests requests, int row) {
            return new Key(
                    requests.get(Column.TIME, row),
                    requests.get(Column.INPUT, row),
                    requests.get(Column.POSITION, row));
        }

        @Override
        public int compareTo(Key other) {
            return ORDER.compare(this, other);
        }
    }

    private final Requests requests;
    private final long[] times;

    private ReplayOrder(Requests requests) {
        this.requests = requests;
        times = requests.writable(Column.TIME);
    }

    /** Requests in replay order, cut in two. */
    public record Cut(Requests before, Requests rest) {}

    /** Sorts requests and cuts them at {@code limit}. It merges the runs that are in order, of which tidy logs have few. */
    public static Cut sortAndCut(Requests requests, Key limit) {
        ReplayOrder order = new ReplayOrder(requests);
        IntArrayList runEnds = order.runEnds();
        int count = requests.count();
        if (runEnds.size() == 1) {
            int before = order.countBefore(row -> row, limit);
            return new Cut(requests.range(0, before), requests.range(before, count));
        }
        int[] rows = Grouping.ofAll(count).rows();
        int[] spare = new int[count];
        while (runEnds.size() > 1) {
            runEnds = order.mergePairs(runEnds, rows, spare);
            int[] merged = spare;
            spare = rows;
            rows = merged;
        }
        int[] sorted = rows;
        int before = order.countBefore(place -> sorted[place], limit);
        return new Cut(requests.select(sorted, 0, before), requests.select(sorted, before, count));
    }

    private int countBefore(IntUnaryOperator rowAt, Key limit) {
        int from = 0;
        int to = requests.count();
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (Key.of(requests, rowAt.applyAsInt(middle)).compareTo(limit) < 0) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    private IntArrayList runEnds() {
        IntArrayList ends = new IntArrayList();
        for (int row = 1; row < requests.count(); row++) {
            if (isBefore(row, row - 1)) {
                ends.add(row);
            }
        }
        ends.add(requests.count());
        return ends;
    }

    private IntArrayList mergePairs(IntArrayList runEnds, int[] rows, int[] into) {
        IntArrayList mergedEnds = new IntArrayList();
        int start = 0;
        for (int run = 0; run < runEnds.size(); run += 2) {
            int middle = runEnds.getInt(run);
            int end = runEnds.getInt(Math.min(run + 1, runEnds.size() - 1));
            int left = start;
            int right = middle;
            int next = start;
            while (left < middle && right < end) {
                into[next++] = isBefore(rows[right], rows[left]) ? rows[right++] : rows[left++];
            }
            System.arraycopy(rows, left, into, next, middle - left);
            System.arraycopy(rows, right, into, next + middle - left, end - right);
            mergedEnds.add(end);
            start = end;
        }
        return mergedEnds;
    }

    private boolean isBefore(int row, int other) {
        if (times[row] != times[other]) {
            return times[row] < times[other];
        }
        long inputs = requests.get(Column.INPUT, row) - requests.get(Column.INPUT, other);
        return inputs == 0 ? requests.get(Column.POSITION, row) < requests.get(Column.POSITION, other) : inputs < 0;
    }
}
