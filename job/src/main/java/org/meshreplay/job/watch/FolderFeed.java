package org.meshreplay.job.watch;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.flink.core.fs.FileStatus;
import org.meshreplay.job.Location;
import org.meshreplay.job.report.Page;
import org.meshreplay.job.results.ResultFiles;
import org.meshreplay.job.results.Results;
import org.meshreplay.model.InputException;

/** Follows a results folder: the progress of a job that has an end, or else the results that were last written. */
public final class FolderFeed implements Feed {
    private record Version(Location file, long modified, long length) {}

    private final Location out;
    private List<Version> seen = List.of();

    public FolderFeed(Location out) throws IOException {
        if (!out.exists() || !out.fileSystem().getFileStatus(out.path()).isDir()) {
            throw new InputException(
                    out.toString(),
                    "there is no such folder",
                    "Start the job first, and name the folder of its --out.");
        }
        this.out = out;
    }

    @Override
    public String name() {
        return out.name();
    }

    @Override
    public Optional<Update> poll() throws IOException {
        List<Version> now = versions();
        if (now.isEmpty() || now.equals(seen)) {
            return Optional.empty();
        }
        // A killed job leaves its progress behind, and a new job leaves earlier results alone.
        Version newest = Collections.max(now, Comparator.comparingLong(Version::modified));
        try {
            Page page = Page.inFolder(Results.read(newest.file()), out);
            seen = now;
            return Optional.of(new Update(page, newest.modified()));
        } catch (InputException fault) {
            // A job that ends removes its progress, perhaps just as it was being opened.
            if (versions().equals(now)) {
                throw fault;
            }
            return Optional.empty();
        }
    }

    private List<Version> versions() throws IOException {
        List<Version> versions = new ArrayList<>();
        for (Location file : List.of(out.resolve(Results.FILE), ResultFiles.progressOf(out))) {
            versionOf(file).ifPresent(versions::add);
        }
        return versions;
    }

    private static Optional<Version> versionOf(Location file) throws IOException {
        try {
            FileStatus status = file.fileSystem().getFileStatus(file.path());
            return Optional.of(new Version(file, status.getModificationTime(), status.getLen()));
        } catch (FileNotFoundException notYet) {
            return Optional.empty();
        }
    }
}
