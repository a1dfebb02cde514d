package org.meshreplay.connectors.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Options;

class DecWorkloadTest {
    private static final int REQUESTS = 708_794;

    /** As in the paper, a request for a changed object is a miss. This is a fifth of its trace. */
    @Test
    void hasTheRatiosOfItsTableAndStoredObjectsOfEightKilobytes() {
        Generator generator = Workloads.read(Options.of(
                        "generate", Map.of("workload", "dec", "requests", Integer.toString(REQUESTS), "seed", "3")))
                .generator();
        LogRecord request = new LogRecord();
        Map<Long, String> versions = new HashMap<>();
        LongSummaryStatistics stored = new LongSummaryStatistics();
        LongSummaryStatistics hits = new LongSummaryStatistics();
        double bytes = 0;
        double footprint = 0;
        int changes = 0;
        for (int index = 0; index < REQUESTS; index++) {
            generator.fill(index, request);
            bytes += request.size;
            String before = versions.put(request.id, request.version.toString());
            if (before == null) {
                footprint += request.size;
                if (request.size <= 250_000) {
                    stored.accept(request.size);
                }
            } else if (before.equals(request.version.toString())) {
                hits.accept(request.size);
            } else {
                changes++;
            }
        }
        assertThat((double) hits.getCount() / REQUESTS).isCloseTo(0.49, within(0.005));
        assertThat(hits.getSum() / bytes).isCloseTo(0.36, within(0.02));
        assertThat(footprint).isCloseTo(28.8e9 / 5, withinPercentage(3));
        assertThat(stored.getAverage()).isCloseTo(8_192, withinPercentage(2));
        assertThat(changes).isBetween(REQUESTS / 200, REQUESTS / 20);
    }
}
