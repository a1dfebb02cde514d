package org.meshreplay.testing;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other projects' logs, schemas and real traces, which are kept beside the repository and not in it. */
public final class SharedData {
    private SharedData() {}

    /** Without the data a test is skipped, and says so; in CI it fails. */
    public static Path path(String relative) {
        Path path = Path.of(System.getProperty("project.root"), "..", "shared", relative)
                .normalize();
        return Files.exists(path) ? path : Programs.missing(path + " is missing");
    }
}
