package org.meshreplay.job.calibrate;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;
import java.util.stream.Stream;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.job.sample.Sample;
import org.meshreplay.model.option.Units;

/**
 * How a log is divided: a warm-up, the part that is fitted, and the later part on which the fit is checked.
 *
 * @param warmUpMicros from the log's start
 * @param checkFromMicros from the log's start
 * @param beganWarm whether the caches held copies when the log began
 * @param unseenHits the share of the later part's requests that are hits on objects which their proxy had not logged
 */
record Periods(long warmUpMicros, long checkFromMicros, boolean beganWarm, double unseenHits) {
    private static final double WARM_UP = 0.2;
    private static final double CHECK_FROM = 0.7;

    /** A few first requests look like hits even in an empty cache, where lines of one second are out of order. */
    private static final double STRAY_HITS = 0.02;

    /** Warm caches show at the very start. Later, most first requests miss in any cache. */
    private static final int FIRST_LINES = 1_000;

    static Periods of(Sample sample) {
        List<Sample.Line> lines = sample.lines();
        int fitFrom = (int) (WARM_UP * lines.size());
        int checkFrom = (int) (CHECK_FROM * lines.size());
        LongOpenHashSet seen = new LongOpenHashSet();
        long earlyFirsts = 0;
        long earlyHits = 0;
        long lateHits = 0;
        for (int at = 0; at < lines.size(); at++) {
            LogRecord record = lines.get(at).record();
            boolean first = seen.add(lines.get(at).copy());
            int unseenHit = first && record.cacheResult.isHit() ? 1 : 0;
            earlyFirsts += first && at < FIRST_LINES ? 1 : 0;
            earlyHits += at < FIRST_LINES ? unseenHit : 0;
            lateHits += at >= checkFrom ? unseenHit : 0;
        }
        long start = sample.facts().firstTime();
        return new Periods(
                rounded(lines.get(fitFrom).record().time - start),
                rounded(lines.get(checkFrom).record().time - start),
                (double) earlyHits > STRAY_HITS * (double) earlyFirsts,
                (double) lateHits / (lines.size() - checkFrom));
    }

    /** Down to the largest unit of which there are ten or more. */
    private static long rounded(long micros) {
        long unit = Stream.of("1h", "1m", "1s")
                .map(Units::micros)
                .filter(any -> micros >= 10 * any)
                .findFirst()
                .orElse(Units.MILLISECOND);
        return micros - micros % unit;
    }
}
