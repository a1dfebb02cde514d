package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;
import org.meshreplay.job.run.Broker;

/** The built release, run as a user would run it. */
public final class Product {
    static final Path ROOT = Path.of(System.getProperty("project.root"));
    static final Path HOME = ROOT.resolve("dist/target/meshreplay/meshreplay");
    static final Path CONFORMANCE = ROOT.resolve("job/src/test/resources/conformance");

    /** The conformance trace's proxies, which a topic must be told. */
    static final String NAMES =
            IntStream.range(0, 10).mapToObj(proxy -> "edge-00" + proxy).toList().toString();

    private Product() {}

    public static Started start(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        return new Started(
                folder,
                environment,
                Stream.concat(Stream.of(HOME.resolve("bin/meshreplay")), Stream.of(arguments))
                        .map(Object::toString)
                        .toList());
    }

    /** Runs a command that must succeed, and returns what it printed. */
    public static String run(Path folder, Object... arguments) throws IOException {
        return start(folder, Map.of(), arguments).expect(0);
    }

    static Results results(Path out) throws IOException {
        return Results.read(Location.of(out.resolve(Results.FILE).toString()));
    }

    /** The requests that the run in {@code out} has last reported; 0 if it has not yet. */
    static long replayed(Path out) throws IOException {
        return Files.exists(out.resolve(Results.FILE)) ? results(out).trace().requests() : 0;
    }

    /** Asserts every expected count of a conformance study. */
    static void assertConforms(String study, Results results) throws IOException {
        List<String[]> rows = Files.readAllLines(CONFORMANCE.resolve(study + ".expected.csv")).stream()
                .map(line -> line.split(","))
                .toList();
        for (String[] row : rows.subList(1, rows.size())) {
            for (int column = 1; column < row.length; column++) {
                assertThat(results.scenario(row[0]).count(rows.get(0)[column]))
                        .as(row[0] + " " + rows.get(0)[column])
                        .isEqualTo(Long.parseLong(row[column]));
            }
        }
    }

    /** The override that replaces a study's trace by a topic. */
    static String topic(Broker broker, String topic, String more) {
        return "trace={kafka: {bootstrap: '" + broker.address() + "', topic: " + topic + ", " + more + "}}";
    }
}
