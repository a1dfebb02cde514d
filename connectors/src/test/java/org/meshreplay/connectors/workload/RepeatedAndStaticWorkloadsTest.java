package org.meshreplay.connectors.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.meshreplay.connectors.record.LogRecord;
import org.meshreplay.model.option.Options;
import org.meshreplay.model.option.Units;
import org.meshreplay.model.request.RequestClass;

/** The forms in which the two-tier and the peer-to-peer paper replay their workloads. */
class RepeatedAndStaticWorkloadsTest {
    @Test
    void theSecondRunRepeatsTheFirstAtLaterTimes() {
        List<LogRecord> once = requests(Map.of("workload", "two-tier-1", "requests", "1000"));
        List<LogRecord> twice = requests(Map.of("workload", "two-tier-1", "requests", "2000", "runs", "2"));

        assertThat(visits(twice.subList(0, 1_000))).isEqualTo(visits(once));
        assertThat(visits(twice.subList(1_000, 2_000))).isEqualTo(visits(once));
        assertThat(twice).extracting(request -> request.time).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void twoTierServersThinkForAboutTwoAndAHalfSeconds() {
        List<Double> seconds = requests(Map.of("workload", "two-tier-2", "requests", "10000")).stream()
                .map(request -> (double) request.elapsedMicros / Units.SECOND)
                .sorted()
                .toList();

        assertThat(seconds.get(0)).isZero();
        assertThat(seconds.get(5_000)).isCloseTo(2.5, within(0.05));
        // 84.13% of a normal distribution lie below one deviation above its mean.
        assertThat(seconds.get(8_413)).isCloseTo(3.5, within(0.05));
    }

    @Test
    void theStaticCampusHasOnlyCacheableRequestsWhichRepeatAsOnTheWholeCampus() {
        List<LogRecord> requests = requests(Map.of("workload", "campus-static", "requests", "50000"));

        assertThat(requests)
                .allMatch(request -> request.declaredClass == RequestClass.CACHEABLE && request.ttlMicros > 0);
        assertThat(1 - requests.stream().map(request -> request.id).distinct().count() / 5e4)
                .isCloseTo(0.591 / 0.898, within(0.01));
    }

    private static List<String> visits(List<LogRecord> requests) {
        return requests.stream()
                .map(request -> request.client + " " + request.url + " " + request.size)
                .toList();
    }

    private static List<LogRecord> requests(Map<String, String> keys) {
        Workload workload = Workloads.read(Options.of("generate", keys));
        Generator generator = workload.generator();
        return LongStream.range(0, workload.requests())
                .mapToObj(index -> {
                    LogRecord request = new LogRecord();
                    generator.fill(index, request);
                    return request;
                })
                .toList();
    }
}
