package org.meshreplay.connectors.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.meshreplay.connectors.file.TraceFiles;
import org.meshreplay.connectors.format.ReadSettings;
import org.meshreplay.connectors.record.TraceReader;
import org.meshreplay.connectors.source.Lead;
import org.meshreplay.model.option.Units;

class OrderingTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 50, 100_000})
    void noBoundIsLaterThanARequestThatIsStillToCome(int disorder) {
        Random random = new Random(disorder);
        long[] times = LongStream.range(0, 20_000)
                .map(time -> 100_000 + time - (random.nextInt(9) == 0 ? random.nextInt(disorder + 1) : 0))
                .toArray();
        Extent.Builder builder = new Extent.Builder(16);
        Arrays.stream(times).forEach(builder::addRequest);
        Extent extent = builder.build();
        long[] latestBefore = new long[times.length + 1];
        IntStream.range(0, times.length)
                .forEach(step -> latestBefore[step + 1] = Math.max(latestBefore[step], times[step]));

        long earliestToCome = Long.MAX_VALUE;
        for (int step = times.length - 1; step >= 0; step--) {
            earliestToCome = Math.min(earliestToCome, times[step]);
            assertThat(extent.bound(step, latestBefore[step])).isBetween(latestBefore[step] - disorder, earliestToCome);
        }
    }

    @Test
    void aShuffledFileIsSortedThroughTemporaryFiles(@TempDir Path folder) throws IOException {
        int[] times = new Random(5).ints(3_000, 1_700_000_000, 1_700_000_500).toArray();
        Files.writeString(
                folder.resolve("log.csv"),
                IntStream.range(0, times.length)
                        .mapToObj(line -> times[line] + ",/" + line + ",1\n")
                        .collect(Collectors.joining("", "time,url,size\n", "")));
        Extent.Builder extent = new Extent.Builder(16);
        Arrays.stream(times).forEach(time -> extent.addRequest(time * Units.SECOND));
        Input file = new FileInput(
                0,
                TraceFiles.find(List.of("log.csv"), folder.toString(), "test").get(0),
                ReadSettings.defaults(),
                Span.ALL,
                extent.build(),
                null);
        List<String> urls = new ArrayList<>();

        try (Input.Cursor sorted = new SortingCursor(file.open(0), 10_000)) {
            while (sorted.next() == TraceReader.Step.REQUEST) {
                urls.add(sorted.record().url + "@" + sorted.position());
            }
        }

        assertThat(urls)
                .isEqualTo(IntStream.range(0, times.length)
                        .boxed()
                        .sorted(Comparator.comparingInt(line -> times[line]))
                        .map(line -> "/" + line + "@" + line)
                        .toList());
    }

    @Test
    void aReaderMayLeadByItsAllowanceAndNoMore() {
        Lead lead = new Lead(100);
        lead.advance(10, 60);
        assertThat(lead.tail()).isZero();

        lead.advance(20, 60);

        assertThat(lead.tail()).isEqualTo(10);
    }
}
