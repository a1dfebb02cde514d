package org.meshreplay.job.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.meshreplay.job.Fixtures;
import org.meshreplay.job.results.Results;

/** A log of 300 requests from 1995, with a warm-up by time and caches in percent, which a wild date would upset. */
class WildDatesTest {
    private static final long START = 800_000_000;

    @TempDir
    Path folder;

    @Test
    void aFewWildDatesInAFileHarmOnlyThemselves() throws IOException {
        List<String> lines = lines();
        Results clean = run("clean", lines);
        lines.add(100, "4000000000,p0,/late,900000");
        lines.add(200, "5,p1,/early,900000");

        Results wild = run("wild", lines);

        assertThat(wild.scenario("icp").row()).isEqualTo(clean.scenario("icp").row());
        assertThat(wild.trace().profile().lastTime())
                .isEqualTo(clean.trace().profile().lastTime());
        assertThat(folder.resolve("wild/rejected.csv"))
                .content()
                .hasLineCount(3)
                .contains(
                        ",101,\"its time, 2096-10-02T07:06:40Z, is more than a year from the rest",
                        ",201,\"its time, 1970-");
    }

    @Test
    void aDateIsNotWildIfManyLinesOrAnotherFileShareIt() throws IOException {
        List<String> lines = lines();
        lines.addAll(Collections.nCopies(4, "5,p1,/early,900"));
        lines.add("1700000000,p0,/late,900");
        Files.write(folder.resolve("other.csv"), List.of(lines.get(0), "1700000500,p1,/late,900"));

        assertThat(run("years", lines, "trace.files=[years.csv, other.csv]")
                        .trace()
                        .requests())
                .isEqualTo(306);
    }

    private static List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("time,proxy,url,size"));
        IntStream.range(0, 300)
                .forEach(line -> lines.add("%d,p%d,/%d,900".formatted(START + line, line % 2, line * line % 61)));
        return lines;
    }

    private Results run(String name, List<String> lines, String... overrides) throws IOException {
        Files.write(folder.resolve(name + ".csv"), lines);
        String study = "{trace: {files: [%s.csv], warm-up: 1m}, cache: {size: 30%%}, scenarios: [{scheme: icp}]}";
        return Fixtures.run(Fixtures.study(study.formatted(name), folder, overrides), folder.resolve(name), 1);
    }
}
