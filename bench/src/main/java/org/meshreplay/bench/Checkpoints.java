package org.meshreplay.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a running job has in its results folder. */
record Checkpoints(Path out) {
    /** The number of the newest complete checkpoint, or 0. */
    long latest() {
        return files(out.resolve("state/checkpoints").toFile())
                .filter(file -> file.getName().equals("_metadata"))
                .mapToLong(file -> Long.parseLong(file.getParentFile().getName().substring("chk-".length())))
                .max()
                .orElse(0);
    }

    long bytes() {
        return files(out.resolve("state/checkpoints").toFile())
                .mapToLong(File::length)
                .sum();
    }

    /** Unlike {@link Files#walk}, this does not mind files that vanish. */
    private static Stream<File> files(File folder) {
        File[] entries = folder.listFiles();
        return entries == null ? Stream.of(folder) : Stream.of(entries).flatMap(Checkpoints::files);
    }
}
