package org.meshreplay.job.watch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.meshreplay.job.report.Page;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.count.Counter;

class WindowTotalsTest {
    private final WindowTotals totals = new WindowTotals(false);

    @Test
    void addsWindowsUpAndCountsARepeatedOneOnce() {
        totals.add(window(60, 120, 5), "offset 0");
        totals.add(window(0, 60, 10), "offset 1");
        assertThat(totals.results().warnings()).isEmpty();
        totals.add(window(60, 120, 7), "offset 2");
        Results results = totals.results();
        assertThat(results.scenario("icp").count("requests")).isEqualTo(17);
        assertThat(results.trace().lastTime()).isEqualByComparingTo("120");
        assertThat(results.warnings()).singleElement().asString().startsWith("Windows that came again: 1.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'{'|a log line|it is not JSON",
                "scenario|url|it has no `scenario`",
                "\"requests\":5|\"requests\":5.5|its `requests` is not a count",
                "\"format_version\":1|\"format_version\":2|its format is version 2",
                ":120|:180|its window is 120 s long",
                ":120|:60|its window does not end after it starts",
                ":120|:1e99|its `window_end` is not in Unix seconds"
            })
    void namesARecordThatItLeavesOut(String part, String replacement, String cause) {
        totals.add(window(0, 60, 10), "offset 0");
        totals.add(
                new String(window(60, 120, 5), UTF_8).replace(part, replacement).getBytes(UTF_8), "offset 1");
        totals.add(null, "offset 2");
        assertThat(totals.results().scenario("icp").count("requests")).isEqualTo(10);
        assertThat(totals.results().warnings())
                .singleElement()
                .asString()
                .contains("left out: 2", "offset 1: " + cause);
    }

    @Test
    void aTopicOfNothingButOtherRecordsStillHasAPage() throws IOException {
        WindowTotals trimmed = new WindowTotals(true);
        trimmed.add("{}".getBytes(UTF_8), "offset 9");
        assertThat(Page.of(trimmed.results()).json())
                .contains("No request has been counted yet", "have been deleted", "offset 9");
    }

    private static byte[] window(int start, int end, long requests) {
        String counts = Counter.ALL.stream()
                .map(counter -> "\"" + counter.column() + "\":" + (counter == Counter.REQUESTS ? requests : 0))
                .collect(Collectors.joining(","));
        return ("{\"scenario\":\"icp\",\"window_start\":" + start + ",\"window_end\":" + end + "," + counts
                        + ",\"format_version\":1}")
                .getBytes(UTF_8);
    }
}
