package org.meshreplay.job.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.meshreplay.job.Location;
import org.meshreplay.job.results.Results;

/** Runs {@code reproduce} on a short trace, and picks from what it says. */
final class Reproduction {
    private Reproduction() {}

    /** With one seed. It checks that there are so many claims, and that each found its scenarios. */
    static String run(Path out, String paper, int requests, int claims) {
        String said = Invocation.typed(
                        "reproduce " + paper + " --seeds 1 --set trace.generate.requests=" + requests + " --out", out)
                .success();
        assertThat(said.lines())
                .filteredOn(line -> line.startsWith("  verdict"))
                .hasSize(claims)
                .noneMatch(line -> line.contains("It needs"));
        return said;
    }

    /** The lines under the claim that starts with {@code opening}. */
    static String claim(String said, String opening) {
        return Stream.of(said.split("\\R\\R", -1))
                .filter(block -> block.startsWith(opening))
                .findFirst()
                .orElseThrow();
    }

    static Results resultsIn(Path folder) throws IOException {
        return Results.read(Location.of(folder.resolve(Results.FILE).toString()));
    }
}
