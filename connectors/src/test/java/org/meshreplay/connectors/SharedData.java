package org.meshreplay.connectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other projects' logs and real traces, which are kept beside the repository and not in it. */
public final class SharedData {
    private SharedData() {}

    /** Without the data a test is skipped, and says so; in CI it fails. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("project.root"), "..", "shared", relative)
                .normalize();
        if ("true".equals(System.getenv("CI"))) {
            assertThat(path).exists();
        }
        if (!Files.exists(path)) {
            System.err.println("Skipped a test, because " + path + " is missing.");
        }
        assumeTrue(Files.exists(path), () -> path + " is missing");
        return path;
    }
}
