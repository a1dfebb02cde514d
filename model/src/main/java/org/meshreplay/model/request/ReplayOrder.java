package org.meshreplay.model.request;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.meshreplay.model.RadixSort;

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

    /** Sorts requests and cuts them at {@code limit}. It merges the runs that are in order, after a radix sort if they are many. */
    public static Cut sortAndCut(Requests requests, Key limit) {
        ReplayOrder order = new ReplayOrder(requests);
        int count = requests.count();
        IntArrayList runEnds = order.runEnds(row -> row);
        if (runEnds.size() == 1) {
            int before = order.countBefore(row -> row, limit);
            return new Cut(requests.range(0, before), requests.range(before, count));
        }
        int[] byTime = order.byTimeAndInput(runEnds.size());
        if (byTime != null) {
            runEnds = order.runEnds(place -> byTime[place]);
        }
        int[] rows = byTime == null ? Grouping.ofAll(count).rows() : byTime;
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

    /**
     * The rows by time and input, which is their whole order unless an input's positions have come out of turn. Null where
     * merging so many runs is as quick, or the keys do not fit a long.
     */
    private int @Nullable [] byTimeAndInput(int runs) {
        int count = requests.count();
        long[] inputs = requests.writable(Column.INPUT);
        LongSummaryStatistics ofTimes = Arrays.stream(times, 0, count).summaryStatistics();
        LongSummaryStatistics ofInputs = Arrays.stream(inputs, 0, count).summaryStatistics();
        int rowBits = RadixSort.bitsOf(count - 1L);
        int inputBits = RadixSort.bitsOf(ofInputs.getMax() - ofInputs.getMin());
        int keyBits = RadixSort.bitsOf(ofTimes.getMax() - ofTimes.getMin()) + inputBits;
        if (keyBits + rowBits >= Long.SIZE || RadixSort.passes(count, keyBits) > RadixSort.bitsOf(runs)) {
            return null;
        }
        long[] keys = new long[count];
        for (int row = 0; row < count; row++) {
            keys[row] =
                    ((times[row] - ofTimes.getMin()) << inputBits | (inputs[row] - ofInputs.getMin())) << rowBits | row;
        }
        long[] sorted = RadixSort.sorted(keys, rowBits, keyBits);
        int[] rows = new int[count];
        for (int place = 0; place < count; place++) {
            rows[place] = (int) (sorted[place] & ((1L << rowBits) - 1));
        }
        return rows;
    }

    private IntArrayList runEnds(IntUnaryOperator rowAt) {
        IntArrayList ends = new IntArrayList();
        for (int place = 1; place < requests.count(); place++) {
            if (isBefore(rowAt.applyAsInt(place), rowAt.applyAsInt(place - 1))) {
                ends.add(place);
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
