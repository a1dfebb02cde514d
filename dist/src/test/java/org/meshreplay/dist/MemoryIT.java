package org.meshreplay.dist;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies in heaps that are too small for them. */
class MemoryIT {
    private static final int SMALL_HEAP_MIB = 160;

    @TempDir
    Path folder;

    @Test
    void stateThatOutgrowsTheHeapIsUnloadedAndGivesTheSameCounts() throws IOException {
        // About 1.5 million copies, at over 100 bytes each in the caches and the holder index.
        String study = "{trace: {generate: {requests: 1800000, objects: 100000000, proxies: 32}}, cache: {size: 400MB},"
                + " scenarios: [{scheme: icp}]}";

        run(study, "roomy", 1024).expect(0);
        run(study, "tight", SMALL_HEAP_MIB).expect(0);

        assertThat(folder.resolve("tight/results.csv")).hasSameBinaryContentAs(folder.resolve("roomy/results.csv"));
    }

    @Test
    void aSchemesTableThatFillsTheHeapEndsTheRunWithTheRemedies() throws IOException {
        String study = "{trace: {generate: {requests: 30000000, objects: 100000000, proxies: 4}}, cache: {size: 5MB},"
                + " scenarios: [{scheme: reference-table}]}";

        assertThat(run(study, "out", SMALL_HEAP_MIB).expect(2))
                .contains("a heap of", "JAVA_OPTS=-Xmx", "trace.sample")
                .doesNotContain("OutOfMemoryError");
    }

    private Started run(String study, String out, int heapMib) throws IOException {
        return Product.start(
                folder,
                Map.of("JAVA_OPTS", "-Xmx" + heapMib + "m"),
                "run",
                Files.writeString(folder.resolve("study.yaml"), study),
                "--parallelism",
                2,
                "--out",
                out);
    }
}
