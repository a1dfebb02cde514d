package org.meshreplay.job.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.meshreplay.job.Location;
import org.meshreplay.model.InputException;

/**
 * A run's temporary files, inside its results folder so that a killed run's are cleared by the next. Holding it keeps a
 * second run out of the folder.
 */
final class WorkFolder implements Closeable {
    private final Location work;
    private final Location out;
    private final boolean outIsNew;
    private final FileChannel lock;

    WorkFolder(Location out) throws IOException {
        if (!out.isLocal()) {
            throw new InputException(
                    out.toString(),
                    "an embedded run writes to a local folder",
                    "Name one, or use `meshreplay submit`.");
        }
        this.out = out;
        outIsNew = !out.exists();
        work = out.resolve(".work");
        try {
            lock = FileChannel.open(
                    Files.createDirectories(work.local()).resolve("lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE);
        } catch (FileSystemException refused) {
            throw new InputException(
                    out.toString(), "results cannot be written here", "Give --out a folder that you may write to.");
        }
        if (!tryLock()) {
            lock.close();
            throw new InputException(
                    out.toString(), "another run is using this folder", "Wait for it, or give --out another folder.");
        }
        work.resolve("files").delete();
        Files.createDirectories(files());
    }

    Path files() {
        return work.local().resolve("files");
    }

    @Override
    public void close() throws IOException {
        work.delete();
        lock.close();
        if (outIsNew && out.list().isEmpty()) {
            out.delete();
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }
}
