package org.meshreplay.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The installed programs that tests check against. */
public final class Programs {
    private Programs() {}

    /** Without the program a test is skipped, and says so; in CI it fails. */
    public static Path path(String name) {
        return Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
                .map(folder -> Path.of(folder, name))
                .filter(Files::isExecutable)
                .findFirst()
                .orElseGet(() -> missing(name + " is not installed"));
    }

    static Path missing(String cause) {
        assertFalse("true".equals(System.getenv("CI")), cause);
        System.err.println("Skipped a test, because " + cause + ".");
        return abort(cause);
    }
}
