package org.meshreplay.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other projects' logs, schemas and real traces, which are kept beside the repository and not in it. */
public final class SharedData {
    private SharedData() {}

    /** Without the data a test is skipped, and says so; in CI it fails. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("project.root"), "..", "shared", relative)
                .normalize();
        if (!Files.exists(path)) {
            String cause = path + " is missing";
            assertFalse("true".equals(System.getenv("CI")), cause);
            System.err.println("Skipped a test, because " + cause + ".");
            abort(cause);
        }
        return path;
    }
}
