package org.meshreplay.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.LocalRun;
import org.meshreplay.job.run.RunListener;
import org.meshreplay.job.run.RunSettings;
import org.meshreplay.job.study.Study;

/** The data that tests replay, and the ways in which they run it. */
public final class Fixtures {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));

    public static final Path CONFORMANCE = ROOT.resolve("job/src/test/resources/conformance");
    public static final Path SQUID_MESH = ROOT.resolve("examples/squid-mesh");

    /** What the real Squids did in each set-up of that example. */
    public static final Path REAL_SQUIDS = ROOT.resolve("job/src/test/resources/squid-mesh");

    private Fixtures() {}

    /** A study whose paths are relative to {@code folder}. */
    public static Study study(String text, Path folder, String... overrides) throws IOException {
        return Study.parse(text, "study.yaml", folder.toString(), List.of(overrides));
    }

    public static RunSettings settings(Path out, int parallelism) {
        return new RunSettings(Location.of(out.toString()), parallelism, false, Map.of());
    }

    public static Results run(Study study, Path out, int parallelism) throws IOException {
        return LocalRun.run(study, settings(out, parallelism), RunListener.SILENT);
    }

    /** The rows of a CSV file that has no quoted cells. */
    public static List<Map<String, String>> rows(Path csv) throws IOException {
        List<String> lines = Files.readAllLines(csv);
        String[] header = lines.get(0).split(",", -1);
        return lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(column -> header[column], column -> cells[column])))
                .toList();
    }

    /** Asserts every cell of an expected file against {@code results.csv}. */
    public static void assertCounts(Path expected, Path out) throws IOException {
        List<Map<String, String>> actual = rows(out.resolve("results.csv"));
        List<Map<String, String>> wanted = rows(expected);
        assertThat(actual).hasSameSizeAs(wanted);
        for (int row = 0; row < wanted.size(); row++) {
            assertThat(actual.get(row)).as(wanted.get(row).get("scenario")).containsAllEntriesOf(wanted.get(row));
        }
    }
}
