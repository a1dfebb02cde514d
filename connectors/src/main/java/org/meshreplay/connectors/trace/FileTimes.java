package org.meshreplay.connectors.trace;

import java.io.Serializable;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.TreeMap;

/** When one file's requests were made, in enough detail to tell a few wild dates from the rest. */
final class FileTimes implements Serializable {
    /** Periods of 204 days are shorter than {@link Span#FAR_MICROS}, so every such gap lies between two of them. */
    private static final int PERIOD_BITS = 44;

    private static final int FEWEST_TO_JUDGE = 10;

    private static final class Period implements Serializable {
        private long requests;
        private long first = Long.MAX_VALUE;
        private long last;
    }

    private final NavigableMap<Long, Period> periods = new TreeMap<>();
    private Period current = new Period();
    private long currentNumber = -1;

    void add(long time) {
        if (time >>> PERIOD_BITS != currentNumber) {
            currentNumber = time >>> PERIOD_BITS;
            current = periods.computeIfAbsent(currentNumber, number -> new Period());
        }
        current.requests++;
        current.first = Math.min(current.first, time);
        current.last = Math.max(current.last, time);
    }

    Span all() {
        return spanWithout(0);
    }

    /** The span without what lies far before or after the rest and is at most one request in a hundred, or a single one. */
    Span usual() {
        long requests =
                periods.values().stream().mapToLong(period -> period.requests).sum();
        return spanWithout(requests < FEWEST_TO_JUDGE ? 0 : Math.max(1, requests / 100));
    }

    private Span spanWithout(long mostWild) {
        return periods.isEmpty()
                ? Span.NONE
                : new Span(
                        firstUsual(periods.values(), mostWild).first,
                        firstUsual(periods.descendingMap().values(), mostWild).last);
    }

    private static Period firstUsual(Collection<Period> fromOneEnd, long mostWild) {
        Period usual = fromOneEnd.iterator().next();
        Period previous = usual;
        long passed = 0;
        for (Period period : fromOneEnd) {
            if (passed <= mostWild
                    && Math.max(period.first - previous.last, previous.first - period.last) > Span.FAR_MICROS) {
                usual = period;
            }
            passed += period.requests;
            previous = period;
        }
        return usual;
    }
}
