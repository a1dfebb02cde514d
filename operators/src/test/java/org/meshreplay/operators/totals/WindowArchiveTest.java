package org.meshreplay.operators.totals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.model.count.Counter;
import org.meshreplay.model.count.Counts;
import org.meshreplay.model.count.Rows;

/** Two members, each with one request in every window of ten microseconds. */
class WindowArchiveTest {
    private static final long WINDOW = 10;

    private final Map<Integer, Counts> counts = Map.of(0, new Counts(), 7, new Counts());

    @TempDir
    Path folder;

    @Test
    void theStateStaysBoundedWhileTheFilesKeepEachWindow() throws IOException {
        WindowArchive archive = newArchive();
        int windows = 12 * WindowArchive.MOST_ROWS;
        for (int next = 0; next < windows; next += 4_096) {
            count(next, next + 4_096);
            archive.takeFrom(counts, (next + 4_095) * WINDOW);

            assertThat(recentOf(7).all()).hasSizeLessThanOrEqualTo(WindowArchive.MOST_ROWS / 2 + 1);
            assertThat(archive.summaryWith(7, new Rows(Counter.COUNT)).all())
                    .hasSizeLessThanOrEqualTo(WindowArchive.MOST_ROWS / 2);
        }
        LongArrayList saved = new LongArrayList();
        archive.save(saved::add);
        WindowArchive loaded = newArchive();
        loaded.load(saved.iterator()::nextLong);
        List<Long> starts = new ArrayList<>();
        loaded.read(0, file -> starts.addAll(file.get(7).all().keySet()));
        starts.addAll(recentOf(7).all().keySet());

        assertThat(starts)
                .isEqualTo(LongStream.range(0, windows)
                        .mapToObj(window -> window * WINDOW)
                        .toList());
        assertThat(loaded.stepMicros()).isEqualTo(32 * WINDOW);
        assertThat(loaded.summaryWith(7, recentOf(7)).all().values())
                .hasSize(windows / 32)
                .allMatch(step -> step[0] == 32);
    }

    @Test
    void aDamagedFileIsAnError() throws IOException {
        WindowArchive archive = newArchive();
        count(0, WindowArchive.MOST_ROWS);
        archive.takeFrom(counts, Long.MAX_VALUE);
        Path file = folder.resolve(folder.toFile().list()[0]);
        byte[] content = Files.readAllBytes(file);
        content[content.length / 2] ^= 1;
        Files.write(file, content);

        assertThatThrownBy(() -> archive.read(0, windows -> {})).rootCause().hasMessageContaining("missing or damaged");
    }

    private WindowArchive newArchive() {
        return new WindowArchive(new org.apache.flink.core.fs.Path(folder.toUri()), WINDOW, counts.keySet());
    }

    private void count(int from, int to) {
        counts.values()
                .forEach(own -> IntStream.range(from, to)
                        .forEach(window -> own.byWindow().row(window * WINDOW)[0] = 1));
    }

    private Rows recentOf(int member) {
        return counts.get(member).byWindow();
    }
}
